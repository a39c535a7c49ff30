package dev.porcini.wasm;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** The type of an import or an export. Sizes are unsigned. */
public sealed interface WasmType {
    /**
     * The type of a function.
     *
     * @param parameters what it takes
     * @param results what it returns
     */
    record Function(List<ValueType> parameters, List<ValueType> results) implements WasmType {
        public Function {
            parameters = List.copyOf(parameters);
            results = List.copyOf(results);
        }
    }

    /**
     * The type of a table.
     *
     * @param element the type of its entries
     * @param minimum the least number of entries
     * @param maximum the number that it cannot grow past
     * @param is64Bit whether its indices are {@code i64}
     */
    record Table(ValueType.Reference element, long minimum, OptionalLong maximum, boolean is64Bit) implements WasmType {
        /** Checks that the sizes fit the indices and each other. */
        public Table {
            Objects.requireNonNull(element);
            Types.requireRange(minimum, maximum, is64Bit ? -1 : 0xFFFF_FFFFL);
        }

        /** A table with 32-bit indices and no maximum. */
        public Table(ValueType.Reference element, long minimum) {
            this(element, minimum, OptionalLong.empty(), false);
        }
    }

    /**
     * The type of a linear memory.
     *
     * @param minimum the least number of pages
     * @param maximum the number that it cannot grow past, which a shared memory must have
     * @param isShared whether threads can share it
     * @param is64Bit whether its addresses are {@code i64}
     * @param pageSize the bytes in a page, 65,536 or 1
     */
    record Memory(long minimum, OptionalLong maximum, boolean isShared, boolean is64Bit, int pageSize)
            implements WasmType {
        private static final int USUAL_PAGE = 65_536;

        /** Checks that a module could declare such a memory. */
        public Memory {
            if (pageSize != USUAL_PAGE && pageSize != 1) {
                throw new IllegalArgumentException("a page has 65536 bytes or 1, not " + pageSize);
            } else if (isShared && maximum.isEmpty()) {
                throw new IllegalArgumentException("a shared memory must have a maximum");
            }
            long mostPages = pageSize == 1 ? (is64Bit ? -1 : 0xFFFF_FFFFL) : 1L << (is64Bit ? 48 : 16);
            Types.requireRange(minimum, maximum, mostPages);
        }

        /** An unshared memory with 32-bit addresses and the usual pages. */
        public Memory(long minimum, long maximum) {
            this(minimum, OptionalLong.of(maximum), false, false, USUAL_PAGE);
        }
    }

    /**
     * The type of a global.
     *
     * @param value the type of what it holds
     * @param isMutable whether it can be set
     */
    record Global(ValueType value, boolean isMutable) implements WasmType {
        public Global {
            Objects.requireNonNull(value);
        }
    }

    /**
     * The type of a tag.
     *
     * @param payload what its exceptions carry
     */
    record Tag(List<ValueType> payload) implements WasmType {
        public Tag {
            payload = List.copyOf(payload);
        }
    }
}
