package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.wasi.Location.LastLink;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The calls that take a directory and a path below it. */
final class PathCalls {
    private static final int CREATE = 1;
    private static final int DIRECTORY = 2;
    private static final int EXCLUSIVE = 4;
    private static final int TRUNCATE = 8;

    /** A path that has not been walked yet. */
    private record GuestPath(HostDirectory base, String text, LastLink lastLink) {
        Location find() throws IOException {
            return Location.find(base, text, lastLink);
        }
    }

    private final Descriptors descriptors;

    PathCalls(Descriptors descriptors) {
        this.descriptors = descriptors;
    }

    /** Reads a descriptor and a path. */
    private GuestPath path(Arguments arguments, long rights, LastLink lastLink) throws IOException {
        return new GuestPath(descriptors.directory(arguments.i32(), rights).host(), arguments.path(), lastLink);
    }

    /** Reads a descriptor, lookup flags and a path. */
    private GuestPath pathWithFlags(Arguments arguments, long rights) throws IOException {
        HostDirectory base = descriptors.directory(arguments.i32(), rights).host();
        LastLink lastLink = LastLink.ofLookupFlags(arguments.i32());
        return new GuestPath(base, arguments.path(), lastLink);
    }

    void createDirectory(Arguments arguments) throws IOException {
        GuestPath path = path(arguments, Rights.PATH_CREATE_DIRECTORY, LastLink.KEEP);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            Errno.EXIST.unless(location.stat() == null);
            location.directory().createDirectory(location.name());
        }
    }

    void stat(Arguments arguments) throws IOException {
        GuestPath path = pathWithFlags(arguments, Rights.PATH_FILESTAT_GET);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            location.existing().writeTo(arguments.pointer(Stat.SIZE));
        }
    }

    void setTimes(Arguments arguments) throws IOException {
        GuestPath path = pathWithFlags(arguments, Rights.PATH_FILESTAT_SET_TIMES);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            Times times = Times.read(arguments);
            location.directory().setTimes(location.name(), location.existing(), times);
        }
    }

    void link(Arguments arguments) throws IOException {
        GuestPath from = pathWithFlags(arguments, Rights.PATH_LINK_SOURCE);
        GuestPath to = path(arguments, Rights.PATH_LINK_TARGET, LastLink.KEEP);
        try (Claim _ = Claim.toChange(from.base(), to.base());
                Location source = from.find();
                Location target = to.find()) {
            byte type = source.existing().type();
            String newName = target.vacantName();
            Errno.PERM.unless(type != Stat.DIRECTORY);
            source.directory().link(source.name(), target.directory(), newName);
        }
    }

    /** A relative link may hold anything, since it is checked whenever it is followed. */
    void symlink(Arguments arguments) throws IOException {
        String content = arguments.path();
        GuestPath path = path(arguments, Rights.PATH_SYMLINK, LastLink.KEEP);
        try (Claim _ = Claim.toChange(path.base());
                Location location = path.find()) {
            String name = location.vacantName();
            Errno.PERM.unless(!content.startsWith("/"));
            location.directory().createSymbolicLink(name, content);
        }
    }

    void readLink(Arguments arguments) throws IOException {
        GuestPath path = path(arguments, Rights.PATH_READLINK, LastLink.LOOK_AT);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            ByteBuffer out = arguments.bytes();
            ByteBuffer used = arguments.pointer(Integer.BYTES);
            Errno.INVAL.unless(location.existing().type() == Stat.SYMBOLIC_LINK);
            byte[] content = location.directory().readLink(location.name()).getBytes(UTF_8);
            out.put(content, 0, Math.min(content.length, out.remaining()));
            used.putInt(out.position());
        }
    }

    void removeDirectory(Arguments arguments) throws IOException {
        GuestPath path = path(arguments, Rights.PATH_REMOVE_DIRECTORY, LastLink.KEEP);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            Errno.NOTDIR.unless(location.existing().type() == Stat.DIRECTORY);
            Errno.INVAL.unless(!location.endsInDots());
            location.directory().remove(location.name(), true);
        }
    }

    void unlink(Arguments arguments) throws IOException {
        GuestPath path = path(arguments, Rights.PATH_UNLINK_FILE, LastLink.KEEP);
        try (Claim _ = Claim.toUse(path.base());
                Location location = path.find()) {
            Errno.ISDIR.unless(location.existing().type() != Stat.DIRECTORY);
            location.directory().remove(location.name(), false);
        }
    }

    void rename(Arguments arguments) throws IOException {
        GuestPath from = path(arguments, Rights.PATH_RENAME_SOURCE, LastLink.KEEP);
        GuestPath to = path(arguments, Rights.PATH_RENAME_TARGET, LastLink.KEEP);
        try (Claim _ = Claim.toChange(from.base(), to.base());
                Location source = from.find();
                Location target = to.find()) {
            boolean isDirectory = source.existing().type() == Stat.DIRECTORY;
            Errno.BUSY.unless(!source.endsInDots() && !target.endsInDots());
            if (isDirectory) {
                Errno.NOTDIR.unless(target.stat() == null || target.isDirectory());
            } else {
                Errno.ISDIR.unless(!target.isDirectory());
                Errno.NOTDIR.unless(!target.endsInSlash());
            }
            source.directory().rename(source.name(), target.directory(), target.name(), descriptors.hostNodes());
        }
    }

    void open(Arguments arguments) throws IOException {
        OpenDirectory directory = descriptors.directory(arguments.i32(), Rights.PATH_OPEN);
        LastLink lastLink = LastLink.ofLookupFlags(arguments.i32());
        String path = arguments.path();
        int how = arguments.i32();
        long rights = arguments.i64() & directory.inheritedRights();
        long inherited = arguments.i64() & directory.inheritedRights();
        int flags = Descriptor.checkFlags(arguments.i32());
        ByteBuffer out = arguments.pointer(Integer.BYTES);
        Errno.INVAL.unless(how >>> 4 == 0 && !has(how, CREATE | DIRECTORY));
        directory.require((has(how, CREATE) ? Rights.PATH_CREATE_FILE : 0)
                | (has(how, TRUNCATE) ? Rights.PATH_FILESTAT_SET_SIZE : 0));
        Errno.ROFS.unless(!directory.isReadOnly() || (rights & Rights.FD_WRITE) == 0);
        int number = descriptors.free();
        var mode = new HostDirectory.Mode(
                (rights & Rights.FD_READ) != 0,
                (rights & Rights.FD_WRITE) != 0,
                has(how, CREATE),
                has(how, CREATE | EXCLUSIVE),
                has(how, TRUNCATE),
                !has(flags, Descriptor.NONBLOCK));

        try (Claim claim = Claim.toUse(directory.host());
                Location location =
                        Location.find(directory.host(), path, mode.isExclusive() ? LastLink.KEEP : lastLink)) {
            checkOpen(location, mode, has(how, DIRECTORY));
            HostDirectory parent = location.directory();
            Descriptor descriptor = location.isDirectory()
                    ? new OpenDirectory(parent.openDirectory(location.name()), null, rights, inherited)
                    : describe(parent.openFile(location.name(), location.stat(), mode, claim), rights);
            descriptor.setFlags(flags);
            descriptor.setReadOnly(directory.isReadOnly());
            descriptors.put(number, descriptor);
            out.putInt(number);
        }
    }

    private static void checkOpen(Location location, HostDirectory.Mode mode, boolean wantsDirectory)
            throws IOException {
        if (mode.creates() && location.stat() == null) {
            Errno.ISDIR.unless(!location.endsInSlash());
            return;
        }
        Errno.EXIST.unless(!mode.isExclusive());
        Errno.LOOP.unless(location.existing().type() != Stat.SYMBOLIC_LINK);
        if (location.isDirectory()) {
            Errno.ISDIR.unless(!mode.writes() && !mode.creates() && !mode.truncates());
        } else {
            Errno.NOTDIR.unless(!wantsDirectory);
        }
    }

    private static Descriptor describe(HostFile file, long rights) throws IOException {
        try {
            byte type = file.stat().type();
            return type == Stat.REGULAR_FILE || (type != Stat.PIPE && file.seeks())
                    ? new OpenFile(file, type, rights)
                    : OpenStream.device(file, type, rights);
        } catch (IOException failure) {
            file.close();
            throw failure;
        }
    }

    private static boolean has(int flags, int all) {
        return (flags & all) == all;
    }
}
