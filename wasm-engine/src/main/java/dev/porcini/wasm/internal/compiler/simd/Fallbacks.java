package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.simd.Payloads.Box;
import dev.porcini.wasm.internal.compiler.simd.Payloads.Mask;
import dev.porcini.wasm.internal.operations.F32x4Ops;
import dev.porcini.wasm.internal.operations.I32x4Ops;
import java.util.concurrent.ThreadLocalRandom;
import jdk.internal.vm.vector.VectorSupport;
import jdk.internal.vm.vector.VectorSupport.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** What the other intrinsics do in the interpreter, in C1, and on a processor that lacks the instruction. */
public final class Fallbacks {
    public static final Others OTHERS = new Others();
    public static final Permutation PERMUTATION = new Permutation();

    public static final Probe PROBE = new Probe();

    private Fallbacks() {}

    /** Gives null where its intrinsic gives a vector. Not always, since C2 does not compile a branch that was never taken. */
    public static final class Probe implements VectorSupport.FromBitsCoercedOperation<Box, VectorSpecies<?>> {
        private static final int ODDS = 512;

        @Override
        public @Nullable Box fromBits(long bits, VectorSpecies<?> unused) {
            return ThreadLocalRandom.current().nextInt(ODDS) == 0 ? Shape.BYTES.of(0, 0) : null;
        }
    }

    /** Those whose interfaces one class can implement together. */
    public static final class Others
            implements VectorSupport.LoadOperation<Object, Box, VectorSpecies<?>>,
                    VectorSupport.StoreVectorOperation<Object, Box>,
                    VectorSupport.VecExtractOp<Box>,
                    VectorSupport.VecInsertOp<Box>,
                    VectorSupport.VectorCompareOp<Box, Mask>,
                    VectorSupport.VectorBlendOp<Box, Mask>,
                    VectorSupport.VectorMaskOp<Mask>,
                    VectorSupport.VectorConvertOp<Box, Box, VectorSpecies<?>> {
        @Override
        public Box load(Object base, long offset, VectorSpecies<?> unused) {
            return Shape.BYTES.of(
                    Shape.UNSAFE.getLongUnaligned(base, offset),
                    Shape.UNSAFE.getLongUnaligned(base, offset + Long.BYTES));
        }

        @Override
        public void store(Object base, long offset, Box vector) {
            Shape.UNSAFE.putLongUnaligned(base, offset, vector.half(0));
            Shape.UNSAFE.putLongUnaligned(base, offset + Long.BYTES, vector.half(1));
        }

        /** Extracts a half. */
        @Override
        public long apply(Box longs, int index) {
            return longs.half(index);
        }

        /** Replaces a half. */
        @Override
        public Box apply(Box longs, int index, long half) {
            return Shape.LONGS.of(index == 0 ? half : longs.half(0), index == 0 ? longs.half(1) : half);
        }

        /** Compares. */
        @Override
        public Mask apply(int condition, Box a, Box b, Mask unused) {
            Shape shape = a.shape();
            boolean[] holds = new boolean[shape.lanes()];
            for (int i = 0; i < holds.length; i++) {
                holds[i] = holds(condition, shape, lane(a, i), lane(b, i));
            }
            return shape.maskOf(holds);
        }

        /** Takes the second vector's lane where the mask is set. */
        @Override
        public Box apply(Box a, Box b, Mask mask) {
            Shape shape = a.shape();
            boolean[] lanes = mask.lanes();
            long[] halves = {a.half(0), a.half(1)};
            for (int i = 0, bit = 0; i < lanes.length; i++, bit += shape.bits) {
                int half = bit / Long.SIZE;
                halves[half] ^= lanes[i] ? (halves[half] ^ b.half(half)) & (shape.laneMask() << bit) : 0;
            }
            return shape.of(halves[0], halves[1]);
        }

        /** Gathers a mask into bits. */
        @Override
        public long apply(Mask mask) {
            boolean[] lanes = mask.lanes();
            long bits = 0;
            for (int i = 0; i < lanes.length; i++) {
                bits |= lanes[i] ? 1L << i : 0;
            }
            return bits;
        }

        /** Converts integers to floats, or floats to integers. */
        @Override
        public Box apply(Box vector, VectorSpecies<?> unused) {
            return vector.shape() == Shape.INTS
                    ? Shape.FLOATS.of(F32x4Ops.convertI32x4S(vector.half(0)), F32x4Ops.convertI32x4S(vector.half(1)))
                    : Shape.INTS.of(I32x4Ops.truncSatF32x4S(vector.half(0)), I32x4Ops.truncSatF32x4S(vector.half(1)));
        }
    }

    /** Picks bytes by index from one vector or two. An index wraps round. */
    public static final class Permutation
            implements VectorSupport.VectorSelectFromOp<Box, Mask>, VectorSupport.SelectFromTwoVector<Box> {
        @Override
        public Box apply(Box indices, Box source, Mask unused) {
            return apply(indices, source, source);
        }

        @Override
        public Box apply(Box indices, Box first, Box second) {
            long[] sources = {first.half(0), first.half(1), second.half(0), second.half(1)};
            return Shape.BYTES.of(pick(indices.half(0), sources), pick(indices.half(1), sources));
        }

        private static long pick(long indices, long[] sources) {
            long picked = 0;
            for (int bit = 0; bit < Long.SIZE; bit += Byte.SIZE) {
                int index = (int) (indices >>> bit) & 31;
                picked |= ((sources[index / Long.BYTES] >>> (Byte.SIZE * index)) & 0xFF) << bit;
            }
            return picked;
        }
    }

    private static long lane(Box vector, int index) {
        int bit = index * vector.shape().bits;
        return vector.shape().lane(vector.half(bit / Long.SIZE), bit % Long.SIZE);
    }

    private static boolean holds(int condition, Shape shape, long a, long b) {
        int order;
        if (shape == Shape.FLOATS) {
            float x = Float.intBitsToFloat((int) a);
            float y = Float.intBitsToFloat((int) b);
            if (Float.isNaN(x) || Float.isNaN(y)) {
                return condition == VectorSupport.BT_ne;
            }
            order = x < y ? -1 : x > y ? 1 : 0;
        } else {
            order = (condition & VectorSupport.BT_unsigned_compare) == 0
                    ? Long.compare(a, b)
                    : Long.compareUnsigned(a, b);
        }
        return switch (condition & ~VectorSupport.BT_unsigned_compare) {
            case VectorSupport.BT_eq -> order == 0;
            case VectorSupport.BT_ne -> order != 0;
            case VectorSupport.BT_lt -> order < 0;
            case VectorSupport.BT_le -> order <= 0;
            case VectorSupport.BT_gt -> order > 0;
            default -> order >= 0;
        };
    }
}
