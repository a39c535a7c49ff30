package dev.porcini.js.internal.graal.node;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleFile.AttributeDescriptor;
import java.io.IOException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What {@code stat} tells, as a list of numbers: the mode, size, device, inode, links, user and group, and the times of
 * access, modification, change and birth in milliseconds.
 */
final class FileStatus {
    private static final int S_IFDIR = 0040000;
    private static final int S_IFREG = 0100000;
    private static final int S_IFLNK = 0120000;
    private static final int SIZE = 1;

    private static final List<AttributeDescriptor<?>> UNIX = List.of(
            TruffleFile.UNIX_MODE,
            TruffleFile.SIZE,
            TruffleFile.UNIX_DEV,
            TruffleFile.UNIX_INODE,
            TruffleFile.UNIX_NLINK,
            TruffleFile.UNIX_UID,
            TruffleFile.UNIX_GID,
            TruffleFile.LAST_ACCESS_TIME,
            TruffleFile.LAST_MODIFIED_TIME,
            TruffleFile.UNIX_CTIME,
            TruffleFile.CREATION_TIME);
    private static final List<AttributeDescriptor<?>> BASIC = List.of(
            TruffleFile.IS_DIRECTORY,
            TruffleFile.IS_SYMBOLIC_LINK,
            TruffleFile.SIZE,
            TruffleFile.LAST_ACCESS_TIME,
            TruffleFile.LAST_MODIFIED_TIME,
            TruffleFile.CREATION_TIME);

    private FileStatus() {}

    static List<Object> of(TruffleFile file, boolean followsLinks) throws IOException {
        LinkOption[] options = followsLinks ? new LinkOption[0] : new LinkOption[] {LinkOption.NOFOLLOW_LINKS};
        try {
            TruffleFile.Attributes attributes = file.getAttributes(UNIX, options);
            List<Object> status = new ArrayList<>();
            for (AttributeDescriptor<?> descriptor : UNIX) {
                status.add(number(attributes.get(descriptor)));
            }
            return status;
        } catch (UnsupportedOperationException | IllegalArgumentException _) {
            return ofBasic(file.getAttributes(BASIC, options));
        }
    }

    /** For a file that has nothing but its contents. */
    static List<Object> ofReadOnly(boolean isFolder, long size) {
        return List.of(isFolder ? S_IFDIR | 0555 : S_IFREG | 0444, (double) size, 0, 0, 1, 0, 0, 0, 0, 0, 0);
    }

    static List<Object> withSize(List<Object> status, long size) {
        List<Object> changed = new ArrayList<>(status);
        changed.set(SIZE, (double) size);
        return changed;
    }

    static Set<PosixFilePermission> permissions(int mode) {
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        int bit = 0400;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            if ((mode & bit) != 0) {
                permissions.add(permission);
            }
            bit >>= 1;
        }
        return permissions;
    }

    static FileAttribute<?> initialPermissions(int mode) {
        return PosixFilePermissions.asFileAttribute(permissions(mode));
    }

    /** For Windows, and for a file system such as a jar's. */
    private static List<Object> ofBasic(TruffleFile.Attributes attributes) throws IOException {
        int mode = attributes.get(TruffleFile.IS_SYMBOLIC_LINK)
                ? S_IFLNK | 0777
                : attributes.get(TruffleFile.IS_DIRECTORY) ? S_IFDIR | 0755 : S_IFREG | 0644;
        double modified = number(attributes.get(TruffleFile.LAST_MODIFIED_TIME));
        double accessed = number(attributes.get(TruffleFile.LAST_ACCESS_TIME));
        double created = number(attributes.get(TruffleFile.CREATION_TIME));
        return List.of(
                mode, number(attributes.get(TruffleFile.SIZE)), 0, 0, 1, 0, 0, accessed, modified, modified, created);
    }

    private static double number(@Nullable Object attribute) {
        return switch (attribute) {
            case FileTime time -> time.to(TimeUnit.MICROSECONDS) / 1e3;
            case Number number -> number.doubleValue();
            case null, default -> 0;
        };
    }
}
