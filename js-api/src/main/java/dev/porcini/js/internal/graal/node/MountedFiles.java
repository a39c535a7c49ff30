package dev.porcini.js.internal.graal.node;

import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.packages.ModuleMount;
import dev.porcini.js.internal.packages.ModuleRoot.Entry;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file operations on the embedder's modules, which can only be read. */
final class MountedFiles {
    private static final Set<String> WITH_TWO_PATHS = Set.of("rename", "link");
    private static final int W_OK = 2;

    /** The flags of constants.js that write, create or truncate. */
    private static final int CHANGING_FLAGS = 03 | 0100 | 01000;

    private MountedFiles() {}

    static boolean serves(String operation, NativeCall call) {
        // A symbolic link's first path is only its text.
        return operation.equals("symlink")
                ? isMounted(call, 1)
                : isMounted(call, 0) || (WITH_TWO_PATHS.contains(operation) && isMounted(call, 1));
    }

    private static boolean isMounted(NativeCall call, int index) {
        Object argument = call.get(index);
        return argument instanceof Handle handle
                ? handle.value() instanceof OpenEntry
                : JsValues.isString(argument) && call.host().resources().mount().covers(call.string(index));
    }

    static @Nullable Object perform(String operation, NativeCall call) throws IOException {
        if (call.get(0) instanceof Handle) {
            OpenEntry file = call.handle(0, OpenEntry.class);
            return switch (operation) {
                case "read" -> file.read((int) call.number(1), (long) call.number(2));
                case "fstat" -> file.status();
                case "pathOf" -> ModuleMount.pathOf(file.entry.realNames());
                case "close", "sync" -> null;
                default -> throw new FileFailure("EBADF");
            };
        }
        return switch (operation) {
            case "open" -> new Handle(new OpenEntry(entryOf(call, ((int) call.number(1) & CHANGING_FLAGS) != 0)));
            case "access" -> {
                entryOf(call, ((int) call.number(1) & W_OK) != 0);
                yield null;
            }
            case "stat" -> new OpenEntry(entryOf(call, false)).status();
            case "realpath" -> ModuleMount.pathOf(entryOf(call, false).realNames());
            case "list" -> list(entryOf(call, false));
            case "readlink" -> {
                entryOf(call, false);
                throw new FileFailure("EINVAL");
            }
            case "chdir" -> throw new FileFailure("ENOTSUP");
            default -> throw new FileFailure("EROFS");
        };
    }

    private static Entry entryOf(NativeCall call, boolean changes) throws IOException {
        if (changes) {
            throw new FileFailure("EROFS");
        }
        Entry entry = call.host().resources().mount().find(call.string(0));
        if (entry == null) {
            throw new FileFailure("ENOENT");
        }
        return entry;
    }

    private static List<String> list(Entry folder) throws IOException {
        if (!folder.isFolder()) {
            throw new FileFailure("ENOTDIR");
        }
        return folder.list();
    }

    private static final class OpenEntry {
        final Entry entry;
        private final byte[] contents;
        private int position;

        OpenEntry(Entry entry) throws IOException {
            this.entry = entry;
            contents = entry.isFolder() ? new byte[0] : entry.read();
        }

        /** @param at where to read, or a negative number to go on from the last such read */
        byte[] read(int length, long at) throws FileFailure {
            if (entry.isFolder()) {
                throw new FileFailure("EISDIR");
            }
            int start = at < 0 ? position : Math.clamp(at, 0, contents.length);
            int end = start + Math.clamp(length, 0, contents.length - start);
            position = at < 0 ? end : position;
            return Arrays.copyOfRange(contents, start, end);
        }

        List<Object> status() {
            return FileStatus.ofReadOnly(entry.isFolder(), contents.length);
        }
    }
}
