package dev.porcini.js.internal.graal.node;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call of a file operation, on the context's own file system or standard streams. node.d.ts has the signatures. */
final class FileFunctions {
    private static final int X_OK = 1;
    private static final int W_OK = 2;
    private static final int R_OK = 4;

    private final NativeCall call;
    private final Env env;

    /** The files that the call has named, which help to tell why it failed. */
    private final List<TruffleFile> named = new ArrayList<>();

    private FileFunctions(NativeCall call) {
        this.call = call;
        this.env = call.host().realm().getEnv();
    }

    static NativeFunction named(String name) {
        return call -> {
            var functions = new FileFunctions(call);
            try {
                return MountedFiles.serves(name, call) ? MountedFiles.perform(name, call) : functions.query(name);
            } catch (IOException | SecurityException | UnsupportedOperationException | IllegalArgumentException e) {
                throw FileFailure.toError(e, functions.named);
            } catch (OutOfMemoryError _) {
                throw FileFailure.toError(new FileFailure("EFBIG"), functions.named);
            }
        };
    }

    private @Nullable Object query(String name) throws IOException {
        return switch (name) {
            case "open" -> open();
            case "read" -> opened().read(integer(1), (long) call.number(2));
            case "readInput" -> readInput(integer(0));
            case "stat" -> FileStatus.of(file(0), call.truthy(1));
            case "fstat" -> opened().status();
            case "pathOf" -> opened().file().getPath();
            case "list" -> list(file(0));
            case "realpath" -> file(0).getCanonicalFile().getPath();
            case "readlink" -> file(0).readSymbolicLink().getPath();
            default -> {
                perform(name);
                yield null;
            }
        };
    }

    private void perform(String name) throws IOException {
        switch (name) {
            case "write" -> opened().write(call.bytes(1), (long) call.number(2));
            case "writeOutput" -> writeOutput(integer(0) == 1 ? env.out() : env.err(), call.bytes(1));
            case "truncate" -> opened().truncate((long) call.number(1));
            case "sync" -> opened().sync();
            case "close" -> close(opened());
            case "access" -> checkAccess(file(0), integer(1));
            case "mkdir" -> makeFolder(file(0), integer(1));
            case "remove" -> remove(file(0), call.truthy(1));
            case "rename" -> rename(file(0), file(1));
            case "symlink" -> file(1).createSymbolicLink(asWritten(0));
            case "link" -> file(1).createLink(file(0));
            case "chmod" -> file(0).setPosixPermissions(FileStatus.permissions(integer(1)));
            case "utimes" -> setTimes(file(0));
            case "chdir" -> changeFolder(file(0));
            default -> throw new IllegalStateException(name);
        }
    }

    private Object open() throws IOException {
        var file = new FileDescription(file(0), integer(1), integer(2));
        call.host().closeActions().add(file);
        return new Handle(file);
    }

    private void close(FileDescription file) throws IOException {
        call.host().closeActions().remove(file);
        file.close();
    }

    private byte[] readInput(int length) throws IOException {
        byte[] bytes = new byte[length];
        return Arrays.copyOf(bytes, Math.max(env.in().read(bytes), 0));
    }

    private static void writeOutput(OutputStream out, byte[] bytes) throws FileFailure {
        try {
            out.write(bytes);
            out.flush();
        } catch (IOException _) {
            throw new FileFailure("EPIPE");
        }
    }

    private static List<String> list(TruffleFile folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (TruffleFile entry : folder.list()) {
            names.add(entry.getName());
        }
        return names;
    }

    private static void checkAccess(TruffleFile file, int mode) throws IOException {
        FileStatus.of(file, true);
        if (((mode & R_OK) != 0 && !file.isReadable())
                || ((mode & W_OK) != 0 && !file.isWritable())
                || ((mode & X_OK) != 0 && !file.isExecutable())) {
            throw new FileFailure("EACCES");
        }
    }

    private static void makeFolder(TruffleFile folder, int mode) throws IOException {
        try {
            folder.createDirectory(FileStatus.initialPermissions(mode));
        } catch (UnsupportedOperationException _) {
            folder.createDirectory();
        }
    }

    private static void remove(TruffleFile file, boolean asFolder) throws IOException {
        if (file.exists(NOFOLLOW_LINKS) && file.isDirectory(NOFOLLOW_LINKS) != asFolder) {
            throw new FileFailure(asFolder ? "ENOTDIR" : "EISDIR");
        }
        file.delete();
    }

    private static void rename(TruffleFile from, TruffleFile to) throws IOException {
        if (from.exists(NOFOLLOW_LINKS) && to.exists(NOFOLLOW_LINKS)) {
            boolean ontoFolder = to.isDirectory(NOFOLLOW_LINKS);
            if (from.isDirectory(NOFOLLOW_LINKS) != ontoFolder) {
                throw new FileFailure(ontoFolder ? "EISDIR" : "ENOTDIR");
            } else if (ontoFolder && !from.isSameFile(to) && !to.list().isEmpty()) {
                throw new FileFailure("ENOTEMPTY");
            }
        }
        from.move(to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private void setTimes(TruffleFile file) throws IOException {
        file.setLastAccessTime(FileTime.from(Math.round(call.number(1) * 1e3), TimeUnit.MICROSECONDS));
        file.setLastModifiedTime(FileTime.from(Math.round(call.number(2) * 1e3), TimeUnit.MICROSECONDS));
    }

    private void changeFolder(TruffleFile folder) throws IOException {
        TruffleFile real = folder.getCanonicalFile();
        if (!real.isDirectory()) {
            throw new FileFailure("ENOTDIR");
        }
        env.setCurrentWorkingDirectory(real);
    }

    /** Truffle's file system overlooks a changed working directory in some operations on a relative path. */
    private TruffleFile file(int index) throws FileFailure {
        named.add(asWritten(index).getAbsoluteFile());
        return named.getLast();
    }

    private TruffleFile asWritten(int index) throws FileFailure {
        String path = call.string(index);
        if (path.isEmpty()) {
            throw new FileFailure("ENOENT");
        }
        try {
            return call.host().resources().file(path);
        } catch (IOException e) {
            throw new FileFailure(env.isFileIOAllowed() ? "EINVAL" : "EACCES", String.valueOf(e.getMessage()));
        }
    }

    private FileDescription opened() {
        return call.handle(0, FileDescription.class);
    }

    private int integer(int index) {
        return (int) call.number(index);
    }
}
