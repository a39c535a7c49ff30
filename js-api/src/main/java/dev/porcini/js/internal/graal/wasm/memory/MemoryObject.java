package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.compat.Buffers;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.types.AddressValues;
import dev.porcini.js.internal.graal.wasm.types.MemoryDescriptor;
import dev.porcini.js.internal.graal.wasm.types.ReflectedMemoryType;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Memory}. Its buffer is a view of the memory's own storage, made when it is first asked for. */
public final class MemoryObject extends PlatformObject {
    /** The most that a {@code ByteBuffer}, and with it one of GraalJS's buffers, can hold. */
    static final int MAX_BUFFER_BYTES = Integer.MAX_VALUE - 8;

    private final WebAssemblyRealm realm;
    private final Memory memory;
    private final MemoryType declared;
    private final @Nullable SharedMemory shared;
    private @Nullable JSArrayBufferObject buffer;

    private MemoryObject(WebAssemblyRealm realm, JSDynamicObject prototype, Memory memory) {
        super(realm.js(), prototype);
        this.realm = realm;
        this.memory = memory;
        declared = memory.externType();
        if (memory.isShared()) {
            shared = SharedMemory.of(memory);
        } else {
            shared = null;
            memory.setWrapper(this);
            memory.setGrowthListener(this::refreshUnsharedBuffer);
        }
    }

    public static MemoryObject of(WebAssemblyRealm realm, Memory memory) {
        return memory.wrapper() instanceof MemoryObject known
                ? known
                : new MemoryObject(realm, realm.prototype(WebAssemblyInterfaces.MEMORY), memory);
    }

    public static MemoryObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, MemoryDescriptor descriptor) {
        String label = "WebAssembly.Memory()";
        NumType address = AddressValues.typeOf(descriptor.address());
        SizeRange size = AddressValues.range(descriptor.initial(), descriptor.minimum(), descriptor.maximum(), label);
        ImplementationLimit limit = address == NumType.I64
                ? ImplementationLimit.MEMORY64_DECLARED_PAGES
                : ImplementationLimit.MEMORY32_PAGES;
        // An embedder's lower limit caps growth, and leaves a larger maximum valid.
        if (size.maximum() != null && Long.compareUnsigned(size.maximum(), Limits.DEFAULT.get(limit)) > 0) {
            throw Errors.createRangeError(label + ": " + Limits.DEFAULT.exceeded(limit, size.maximum()));
        }
        if (descriptor.shared() && size.maximum() == null) {
            throw Errors.createTypeError(label + ": a shared memory must have a maximum");
        }
        MemoryType type = new MemoryType(address, size, descriptor.shared(), MemoryType.DEFAULT_PAGE_SIZE_LOG2);
        try {
            Memory memory = new Memory(type, realm.limits(), realm.memories().quota());
            realm.memories().add(memory);
            return new MemoryObject(realm, prototype, memory);
        } catch (ResourceException e) {
            throw Errors.createRangeError(label + ": " + e.getMessage());
        }
    }

    public Memory memory() {
        return memory;
    }

    public JSArrayBufferObject buffer() {
        JSArrayBufferObject current = buffer;
        // Another thread may have grown a shared memory.
        if (current == null || (shared != null && current.getByteLength() != memory.byteSize())) {
            return renewBuffer();
        }
        return current;
    }

    public Object grow(Object delta) {
        String label = "WebAssembly.Memory.prototype.grow()";
        long pages = AddressValues.toUnsigned(delta, AddressValues.reflect(declared.address()), label + ": argument 1");
        long old = growBy(pages, label);
        if (buffer != null && buffer.isFixedLength()) {
            buffer = null;
        }
        return AddressValues.toJavaScript(old, declared.address());
    }

    public JSArrayBufferObject toFixedLengthBuffer() {
        if (buffer != null && !buffer.isFixedLength()) {
            dropBuffer();
        }
        return buffer();
    }

    public JSArrayBufferObject toResizableBuffer() {
        if (declared.size().maximum() == null) {
            throw Errors.createTypeError("WebAssembly.Memory.prototype.toResizableBuffer(): the memory has no maximum");
        }
        if (buffer != null && !buffer.isFixedLength()) {
            return buffer();
        }
        int maximum = (int) declared.size().maximumWithin(MAX_BUFFER_BYTES >>> declared.pageSizeLog2());
        JSArrayBufferObject resizable = createBuffer(maximum << declared.pageSizeLog2());
        dropBuffer();
        buffer = resizable;
        return resizable;
    }

    public ReflectedMemoryType type() {
        return TypeReflection.ofMemory(memory.externType());
    }

    /** A further buffer of a shared memory, which is not the one that {@code buffer} gives. */
    public JSArrayBufferObject anotherSharedBuffer(int byteLength, int maxByteLength) {
        JSArrayBufferObject created = Objects.requireNonNull(shared)
                .createBuffer(realm.js(), memory.segment().asSlice(0, byteLength), maxByteLength);
        BufferGuard.setOwner(created, this);
        return created;
    }

    /** {@code resize} or {@code grow} on one of this memory's resizable buffers. */
    void resize(JSArrayBufferObject resizable, long length) {
        String label = "resizing the buffer of a WebAssembly.Memory";
        // The memory's own lock keeps another thread from growing it between the two steps.
        synchronized (memory) {
            long delta = length - memory.byteSize();
            long pageSize = 1L << declared.pageSizeLog2();
            if (delta < 0 || delta % pageSize != 0 || length > Buffers.maxByteLength(resizable)) {
                throw Errors.createRangeError(label + ": the length must be a multiple of " + pageSize + " from "
                        + memory.byteSize() + " to " + Buffers.maxByteLength(resizable));
            }
            growBy(delta / pageSize, label);
        }
    }

    private long growBy(long pages, String label) {
        long old = memory.grow(pages);
        if (old < 0) {
            ImplementationLimit limit = declared.address() == NumType.I64
                    ? ImplementationLimit.MEMORY64_PAGES
                    : ImplementationLimit.MEMORY32_PAGES;
            int shift = MemoryType.DEFAULT_PAGE_SIZE_LOG2 - declared.pageSizeLog2();
            long ceiling = realm.limits().get(limit) << shift;
            throw AddressValues.cannotGrow(label, memory.externType().size(), pages, limit, ceiling, memory.shortage());
        }
        return old;
    }

    @TruffleBoundary
    private JSArrayBufferObject renewBuffer() {
        if (shared != null && buffer != null && !buffer.isFixedLength() && memory.byteSize() <= MAX_BUFFER_BYTES) {
            shared.publishLength();
            return buffer;
        }
        buffer = createBuffer(JSArrayBuffer.FIXED_LENGTH);
        return buffer;
    }

    private JSArrayBufferObject createBuffer(int maxByteLength) {
        MemorySegment bytes = memory.segment();
        if (bytes.byteSize() > MAX_BUFFER_BYTES) {
            throw Errors.createRangeError("the WebAssembly.Memory has " + bytes.byteSize()
                    + " bytes, but an ArrayBuffer in GraalJS must be smaller than 2 GiB");
        }
        JSRealm js = realm.js();
        JSArrayBufferObject created = shared != null
                ? shared.createBuffer(js, bytes, maxByteLength)
                : Buffers.direct(js, view(bytes), (int) bytes.byteSize(), maxByteLength);
        BufferGuard.setOwner(created, this);
        return created;
    }

    /** Runs after every growth, which in a promising call can be on a thread that has entered no context. */
    private void refreshUnsharedBuffer() {
        if (buffer instanceof JSArrayBufferObject.Direct resizable
                && !resizable.isFixedLength()
                && memory.byteSize() <= MAX_BUFFER_BYTES) {
            resizable.setByteBuffer(view(memory.segment()));
            resizable.setByteLength((int) memory.byteSize());
        } else {
            dropBuffer();
        }
    }

    private void dropBuffer() {
        if (buffer != null && shared == null) {
            JSArrayBuffer.detachArrayBuffer(buffer);
        }
        buffer = null;
    }

    static ByteBuffer view(MemorySegment bytes) {
        return bytes.asByteBuffer().order(ByteOrder.nativeOrder());
    }
}
