package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** The calls that take a directory and a path below it. */
final class PathCalls {
    private static final int CREATE = 1;
    private static final int DIRECTORY = 2;
    private static final int EXCLUSIVE = 4;
    private static final int TRUNCATE = 8;

    private final Descriptors descriptors;

    PathCalls(Descriptors descriptors) {
        this.descriptors = descriptors;
    }

    /** Reads a descriptor and a path, for a call that acts on the last name itself. */
    private Location entry(Arguments arguments, long rights) throws IOException {
        return descriptors.directory(arguments.i32(), rights).find(arguments.path(), Location.LastLink.KEEP);
    }

    /** Reads a descriptor, lookup flags and a path. */
    private Location lookUp(Arguments arguments, long rights) throws IOException {
        OpenDirectory directory = descriptors.directory(arguments.i32(), rights);
        Location.LastLink lastLink = Location.LastLink.ofLookupFlags(arguments.i32());
        return directory.find(arguments.path(), lastLink);
    }

    void createDirectory(Arguments arguments) throws IOException {
        Location location = entry(arguments, Rights.PATH_CREATE_DIRECTORY);
        Errno.EXIST.unless(location.stat() == null);
        Files.createDirectory(location.path());
    }

    void stat(Arguments arguments) throws IOException {
        lookUp(arguments, Rights.PATH_FILESTAT_GET).existing().writeTo(arguments.pointer(Stat.SIZE));
    }

    void setTimes(Arguments arguments) throws IOException {
        Location location = lookUp(arguments, Rights.PATH_FILESTAT_SET_TIMES);
        Times times = Times.read(arguments);
        location.existing();
        times.applyTo(location.path());
    }

    void link(Arguments arguments) throws IOException {
        Location source = lookUp(arguments, Rights.PATH_LINK_SOURCE);
        Location target = entry(arguments, Rights.PATH_LINK_TARGET);
        byte type = source.existing().type();
        Path path = target.vacant();
        Errno.PERM.unless(type != Stat.DIRECTORY);
        requireOneFileSystem(source, target);
        if (type == Stat.SYMBOLIC_LINK) {
            // Some systems would link to the link's target, wherever that is.
            Files.createSymbolicLink(path, Files.readSymbolicLink(source.path()));
        } else {
            Files.createLink(path, source.path());
        }
    }

    /** A relative link may hold anything, since it is checked whenever it is followed. */
    void symlink(Arguments arguments) throws IOException {
        String content = arguments.path();
        Path path = entry(arguments, Rights.PATH_SYMLINK).vacant();
        Path target = path.getFileSystem().getPath(content);
        Errno.PERM.unless(target.getRoot() == null);
        Files.createSymbolicLink(path, target);
    }

    void readLink(Arguments arguments) throws IOException {
        Location location = descriptors
                .directory(arguments.i32(), Rights.PATH_READLINK)
                .find(arguments.path(), Location.LastLink.LOOK_AT);
        ByteBuffer out = arguments.bytes();
        ByteBuffer used = arguments.pointer(Integer.BYTES);
        Errno.INVAL.unless(location.existing().type() == Stat.SYMBOLIC_LINK);
        byte[] content =
                Location.toGuest(Files.readSymbolicLink(location.path())).getBytes(UTF_8);
        used.putInt(
                out.put(content, 0, Math.min(content.length, out.remaining())).position());
    }

    void removeDirectory(Arguments arguments) throws IOException {
        Location location = entry(arguments, Rights.PATH_REMOVE_DIRECTORY);
        Errno.NOTDIR.unless(location.existing().type() == Stat.DIRECTORY);
        Errno.INVAL.unless(!location.endsInDots());
        Files.delete(location.path());
    }

    void unlink(Arguments arguments) throws IOException {
        Location location = entry(arguments, Rights.PATH_UNLINK_FILE);
        Errno.ISDIR.unless(location.existing().type() != Stat.DIRECTORY);
        Files.delete(location.path());
    }

    void rename(Arguments arguments) throws IOException {
        Location source = entry(arguments, Rights.PATH_RENAME_SOURCE);
        Location target = entry(arguments, Rights.PATH_RENAME_TARGET);
        boolean isDirectory = source.existing().type() == Stat.DIRECTORY;
        Errno.BUSY.unless(!source.endsInDots() && !target.endsInDots());
        requireOneFileSystem(source, target);
        if (isDirectory) {
            Errno.NOTDIR.unless(target.stat() == null || target.isDirectory());
            // The JDK's zip file system would leave a directory's contents behind. This number tells a guest to copy.
            Errno.XDEV.unless(
                    !source.path().getFileSystem().provider().getScheme().equals("jar"));
        } else {
            Errno.ISDIR.unless(!target.isDirectory());
            Errno.NOTDIR.unless(!target.endsInSlash());
        }
        if (!source.path().equals(target.path())) {
            Errno.INVAL.unless(!target.path().startsWith(source.path()));
            Files.move(
                    source.path(), target.path(), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            descriptors.moved(source.path(), target.path());
        }
    }

    private static void requireOneFileSystem(Location source, Location target) throws IOException {
        Errno.XDEV.unless(source.path().getFileSystem().equals(target.path().getFileSystem()));
    }

    void open(Arguments arguments) throws IOException {
        OpenDirectory directory = descriptors.directory(arguments.i32(), Rights.PATH_OPEN);
        Location.LastLink lastLink = Location.LastLink.ofLookupFlags(arguments.i32());
        String path = arguments.path();
        int how = arguments.i32();
        long rights = arguments.i64() & directory.inheritedRights();
        long inherited = arguments.i64() & directory.inheritedRights();
        int flags = Descriptor.checkFlags(arguments.i32());
        ByteBuffer out = arguments.pointer(Integer.BYTES);
        Errno.INVAL.unless(how >>> 4 == 0 && !has(how, CREATE | DIRECTORY));
        directory.require((has(how, CREATE) ? Rights.PATH_CREATE_FILE : 0)
                | (has(how, TRUNCATE) ? Rights.PATH_FILESTAT_SET_SIZE : 0));
        int number = descriptors.free();

        Location location = directory.find(path, has(how, CREATE | EXCLUSIVE) ? Location.LastLink.KEEP : lastLink);
        Descriptor descriptor = has(how, CREATE) && location.stat() == null
                ? create(location, how, rights)
                : open(location, how, rights, inherited);
        descriptor.setFlags(flags);
        descriptors.put(number, descriptor);
        out.putInt(number);
    }

    private static Descriptor create(Location location, int how, long rights) throws IOException {
        Errno.ISDIR.unless(!location.endsInSlash());
        Path path = location.path();
        try {
            Files.createFile(path);
        } catch (FileAlreadyExistsException _) {
            Errno.EXIST.unless(!has(how, EXCLUSIVE));
        }
        return openFile(path, rights);
    }

    private static Descriptor open(Location location, int how, long rights, long inherited) throws IOException {
        Errno.EXIST.unless(!has(how, CREATE | EXCLUSIVE));
        Stat stat = location.existing();
        Path path = location.path();
        Errno.LOOP.unless(stat.type() != Stat.SYMBOLIC_LINK);
        if (stat.type() == Stat.DIRECTORY) {
            Errno.ISDIR.unless((rights & Rights.FD_WRITE) == 0 && (how & (CREATE | TRUNCATE)) == 0);
            return new OpenDirectory(path, null, rights, inherited);
        }
        Errno.NOTDIR.unless(!has(how, DIRECTORY));
        if (stat.type() != Stat.REGULAR_FILE) {
            return OpenStream.device(channel(path, rights), stat, rights);
        }
        if (has(how, TRUNCATE)) {
            try (SeekableByteChannel channel = channel(path, Rights.FD_WRITE)) {
                channel.truncate(0);
            }
        }
        return openFile(path, rights);
    }

    private static OpenFile openFile(Path path, long rights) throws IOException {
        SeekableByteChannel channel = channel(path, rights);
        try {
            return new OpenFile(path, channel, rights);
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    /** A zip file system keeps a file's contents only in a {@link FileChannel}, but needs a temporary file for one. */
    private static SeekableByteChannel channel(Path path, long rights) throws IOException {
        boolean writes = (rights & Rights.FD_WRITE) != 0;
        Set<OpenOption> options = new HashSet<>();
        if (writes) {
            options.add(StandardOpenOption.WRITE);
        }
        if (!writes || (rights & Rights.FD_READ) != 0) {
            options.add(StandardOpenOption.READ);
        }
        if (Location.isNative(path)) {
            options.add(NOFOLLOW_LINKS);
        }
        return writes ? FileChannel.open(path, options) : Files.newByteChannel(path, options);
    }

    private static boolean has(int flags, int all) {
        return (flags & all) == all;
    }
}
