package dev.porcini.wasm.internal.compiler.simd;

import jdk.internal.vm.vector.VectorSupport;

/** The boxes of vectors and masks. HotSpot reads {@code ETYPE} and {@code VLENGTH} to rebuild one when it deoptimizes. */
public final class Payloads {
    private Payloads() {}

    /** A vector, whose payload is an array of its lanes. */
    public abstract static class Box extends VectorSupport.Vector<Object> {
        Box(Object lanes) {
            super(lanes);
        }

        abstract Shape shape();

        final long half(int index) {
            return shape().half(getPayload(), index);
        }
    }

    /** The result of a comparison, whose payload is a {@code boolean} for each lane. */
    public abstract static class Mask extends VectorSupport.VectorMask<Object> {
        Mask(boolean[] lanes) {
            super(lanes);
        }

        final boolean[] lanes() {
            return (boolean[]) getPayload();
        }
    }

    public static final class Bytes extends Box {
        static final Class<?> ETYPE = byte.class;
        static final int VLENGTH = 16;

        Bytes(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.BYTES;
        }
    }

    public static final class Shorts extends Box {
        static final Class<?> ETYPE = short.class;
        static final int VLENGTH = 8;

        Shorts(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.SHORTS;
        }
    }

    public static final class Ints extends Box {
        static final Class<?> ETYPE = int.class;
        static final int VLENGTH = 4;

        Ints(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.INTS;
        }
    }

    public static final class Longs extends Box {
        static final Class<?> ETYPE = long.class;
        static final int VLENGTH = 2;

        Longs(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.LONGS;
        }
    }

    public static final class Floats extends Box {
        static final Class<?> ETYPE = float.class;
        static final int VLENGTH = 4;

        Floats(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.FLOATS;
        }
    }

    public static final class Doubles extends Box {
        static final Class<?> ETYPE = double.class;
        static final int VLENGTH = 2;

        Doubles(Object lanes) {
            super(lanes);
        }

        @Override
        Shape shape() {
            return Shape.DOUBLES;
        }
    }

    public static final class Mask16 extends Mask {
        static final Class<?> ETYPE = byte.class;
        static final int VLENGTH = 16;

        Mask16(boolean[] lanes) {
            super(lanes);
        }
    }

    public static final class Mask8 extends Mask {
        static final Class<?> ETYPE = short.class;
        static final int VLENGTH = 8;

        Mask8(boolean[] lanes) {
            super(lanes);
        }
    }

    public static final class Mask4 extends Mask {
        static final Class<?> ETYPE = int.class;
        static final int VLENGTH = 4;

        Mask4(boolean[] lanes) {
            super(lanes);
        }
    }
}
