package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The calls on an open descriptor that are more than one step. */
final class DescriptorCalls {
    private static final int LAST_ADVICE = 5;

    private final Descriptors descriptors;

    DescriptorCalls(Descriptors descriptors) {
        this.descriptors = descriptors;
    }

    /** Checks the advice and ignores it, as the specification allows. */
    void advise(Arguments arguments) throws IOException {
        descriptors.file(arguments.i32(), Rights.FD_ADVISE);
        arguments.offset();
        arguments.offset();
        Errno.INVAL.unless(Integer.compareUnsigned(arguments.i32(), LAST_ADVICE) <= 0);
    }

    void setTimes(Arguments arguments) throws IOException {
        HostNode host =
                descriptors.get(arguments.i32(), Rights.FD_FILESTAT_SET_TIMES).host();
        if (host == null) {
            throw Errno.BADF.failure();
        }
        host.setTimes(Times.read(arguments));
    }

    void transfer(Arguments arguments, long direction) throws IOException {
        Descriptor descriptor = descriptors.get(arguments.i32(), direction);
        List<ByteBuffer> buffers = arguments.vectors();
        arguments
                .pointer(Integer.BYTES)
                .putInt(direction == Rights.FD_READ ? descriptor.read(buffers) : descriptor.write(buffers));
    }

    void transferAt(Arguments arguments, long direction) throws IOException {
        OpenFile file = descriptors.file(arguments.i32(), direction | Rights.FD_SEEK);
        List<ByteBuffer> buffers = arguments.vectors();
        long offset = arguments.offset();
        arguments
                .pointer(Integer.BYTES)
                .putInt(direction == Rights.FD_READ ? file.readAt(buffers, offset) : file.writeAt(buffers, offset));
    }

    void seek(Arguments arguments) throws IOException {
        OpenFile file = descriptors.file(arguments.i32(), Rights.NONE);
        long offset = arguments.i64();
        int whence = arguments.i32();
        arguments.pointer(Long.BYTES).putLong(file.seek(offset, whence));
    }

    void describeGrant(Arguments arguments) throws IOException {
        byte[] name = descriptors.grantedName(arguments.i32());
        arguments.pointer(2 * Integer.BYTES).putInt(0).putInt(name.length);
    }

    void nameGrant(Arguments arguments) throws IOException {
        byte[] name = descriptors.grantedName(arguments.i32());
        ByteBuffer out = arguments.bytes();
        Errno.NAMETOOLONG.unless(name.length <= out.remaining());
        out.put(name);
    }

    void list(Arguments arguments) throws IOException {
        OpenDirectory directory = descriptors.directory(arguments.i32(), Rights.FD_READDIR);
        ByteBuffer out = arguments.bytes();
        long cookie = arguments.i64();
        arguments.pointer(Integer.BYTES).putInt(directory.list(out, cookie));
    }

    /** No descriptor is ever a socket. */
    void socket(Arguments arguments) throws IOException {
        descriptors.get(arguments.i32(), Rights.NONE);
        throw Errno.NOTSOCK.failure();
    }
}
