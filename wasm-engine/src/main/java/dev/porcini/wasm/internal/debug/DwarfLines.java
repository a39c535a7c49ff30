package dev.porcini.wasm.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.CustomSection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the line number programs of {@code .debug_line}, in DWARF 2 to 5 (section 6.2 of version 5). An address counts from the
 * start of the code section's contents. A row's file is the offset of its path in the module.
 */
final class DwarfLines extends LineIndex {
    static final String SECTION = ".debug_line";

    private static final int CODE_SECTION = 10;
    private static final int HEADER_BYTES = 8;
    private static final long DWARF64 = 0xFFFF_FFFFL;
    private static final int MAX_PATH_BYTES = 4_096;
    private static final int MAX_OPCODE = 255;
    private static final int NO_FILE = -1;

    private static final int EXTENDED = 0;
    private static final int COPY = 1;
    private static final int ADVANCE_PC = 2;
    private static final int ADVANCE_LINE = 3;
    private static final int SET_FILE = 4;
    private static final int CONST_ADD_PC = 8;
    private static final int FIXED_ADVANCE_PC = 9;

    private static final int END_SEQUENCE = 1;
    private static final int SET_ADDRESS = 2;
    private static final int DEFINE_FILE = 3;

    private static final int CONTENT_PATH = 1;

    private static final int FORM_DATA2 = 0x05;
    private static final int FORM_DATA4 = 0x06;
    private static final int FORM_DATA8 = 0x07;
    private static final int FORM_STRING = 0x08;
    private static final int FORM_BLOCK = 0x09;
    private static final int FORM_DATA1 = 0x0B;
    private static final int FORM_STRP = 0x0E;
    private static final int FORM_UDATA = 0x0F;
    private static final int FORM_DATA16 = 0x1E;
    private static final int FORM_LINE_STRP = 0x1F;

    private final byte[] bytes;
    private final CustomSection section;
    private final @Nullable CustomSection strings;
    private final @Nullable CustomSection lineStrings;
    private int codeStart;
    private int codeSize;

    DwarfLines(ValidModule module, CustomSection section) {
        bytes = module.bytes();
        this.section = section;
        strings = DebugInfo.sectionOf(module, ".debug_str");
        lineStrings = DebugInfo.sectionOf(module, ".debug_line_str");
    }

    @Override
    void read() throws Malformed {
        findCode();
        Cursor in = new Cursor(bytes, section.start(), section.end());
        while (in.remaining() > 0) {
            long length = in.fixed(Integer.BYTES);
            int width = length == DWARF64 ? Long.BYTES : Integer.BYTES;
            new Unit(width).read(in.take(length == DWARF64 ? in.fixed(Long.BYTES) : length));
        }
    }

    private void findCode() throws Malformed {
        Cursor in = new Cursor(bytes, HEADER_BYTES, bytes.length);
        while (in.remaining() > 0) {
            int id = in.u8();
            Cursor contents = in.take(in.unsigned());
            if (id == CODE_SECTION) {
                codeStart = contents.position();
                codeSize = contents.remaining();
            }
        }
    }

    @Override
    @Nullable
    String pathOf(int file) {
        if (file == NO_FILE) {
            return null;
        }
        int end = file;
        while (end < bytes.length && end - file < MAX_PATH_BYTES && bytes[end] != 0) {
            end++;
        }
        return new String(bytes, file, end - file, UTF_8);
    }

    /** One compilation unit's header, and the state of its program. */
    private final class Unit {
        private final int offsetWidth;
        private final List<Integer> paths = new ArrayList<>();
        private int instructionLength;
        private int lineBase;
        private int lineRange;
        private int opcodeBase;
        private int operandCounts;

        private long address;
        private long file = 1;
        private long line = 1;

        /** Whether the sequence is of code that the module has. A linker gives the others the address 0, -1 or -2. */
        private boolean isLive;

        Unit(int offsetWidth) {
            this.offsetWidth = offsetWidth;
        }

        void read(Cursor in) throws Malformed {
            long version = in.fixed(2);
            if (version < 2 || version > 5) {
                throw in.fault("unknown version " + version);
            }
            in.skip(version == 5 ? 2 : 0);
            readHeader(in.take(in.fixed(offsetWidth)), version);
            while (in.remaining() > 0) {
                step(in);
            }
            if (isLive) {
                throw in.fault("a sequence has no end");
            }
        }

        private void readHeader(Cursor in, long version) throws Malformed {
            instructionLength = in.u8();
            in.skip(version >= 4 ? 2 : 1);
            lineBase = (byte) in.u8();
            lineRange = in.u8();
            if (lineRange == 0) {
                throw in.fault("the line range is 0");
            }
            opcodeBase = in.u8();
            operandCounts = in.position();
            in.skip(opcodeBase - 1);
            if (version == 5) {
                readEntries(in, new ArrayList<>());
                readEntries(in, paths);
                return;
            }
            while (in.skipString()) {
                // A trace shows no folders.
            }
            paths.add(NO_FILE);
            for (int path = in.position(); in.skipString(); path = in.position()) {
                paths.add(path);
                in.unsigned();
                in.unsigned();
                in.unsigned();
            }
        }

        private void readEntries(Cursor in, List<Integer> found) throws Malformed {
            long[] format = new long[2 * in.u8()];
            for (int i = 0; i < format.length; i++) {
                format[i] = in.unsigned();
            }
            long count = in.unsigned();
            if (count != 0 && format.length == 0) {
                throw in.fault("the entries have no format");
            }
            for (; count != 0; count--) {
                int path = NO_FILE;
                for (int i = 0; i < format.length; i += 2) {
                    int text = readValue(in, format[i + 1]);
                    path = format[i] == CONTENT_PATH ? text : path;
                }
                found.add(path);
            }
        }

        /** Moves past at least one byte, and returns where the value's text is, if it is a string. */
        private int readValue(Cursor in, long form) throws Malformed {
            int start = in.position();
            switch ((int) form) {
                case FORM_STRING -> {
                    in.skipString();
                    return start;
                }
                case FORM_STRP, FORM_LINE_STRP -> {
                    CustomSection pool = form == FORM_STRP ? strings : lineStrings;
                    long offset = in.fixed(offsetWidth);
                    if (pool == null || offset < 0 || offset >= pool.end() - pool.start()) {
                        throw in.fault("a string is outside its section");
                    }
                    return pool.start() + (int) offset;
                }
                case FORM_UDATA -> in.unsigned();
                case FORM_BLOCK -> in.skip(in.unsigned());
                case FORM_DATA1 -> in.skip(1);
                case FORM_DATA2 -> in.skip(2);
                case FORM_DATA4 -> in.skip(4);
                case FORM_DATA8 -> in.skip(8);
                case FORM_DATA16 -> in.skip(16);
                default -> throw in.fault("unknown form " + form);
            }
            return NO_FILE;
        }

        private void step(Cursor in) throws Malformed {
            int opcode = in.u8();
            if (opcode >= opcodeBase) {
                advanceAs(opcode);
                line += lineBase + (opcode - opcodeBase) % lineRange;
                addRow(in, line);
                return;
            }
            switch (opcode) {
                case EXTENDED -> stepExtended(in.take(in.unsigned()));
                case COPY -> addRow(in, line);
                case ADVANCE_PC -> address += in.unsigned() * instructionLength;
                case ADVANCE_LINE -> line += in.signed();
                case SET_FILE -> file = in.unsigned();
                case CONST_ADD_PC -> advanceAs(MAX_OPCODE);
                case FIXED_ADVANCE_PC -> address += in.fixed(2);
                default -> {
                    for (int left = Byte.toUnsignedInt(bytes[operandCounts + opcode - 1]); left > 0; left--) {
                        in.unsigned();
                    }
                }
            }
        }

        private void advanceAs(int specialOpcode) {
            address += (long) ((specialOpcode - opcodeBase) / lineRange) * instructionLength;
        }

        private void stepExtended(Cursor in) throws Malformed {
            int opcode = in.u8();
            if (opcode == END_SEQUENCE) {
                addRow(in, NO_LINE);
                keepRows();
                isLive = false;
                file = 1;
                line = 1;
            } else if (opcode == SET_ADDRESS) {
                address = in.fixed(Math.min(in.remaining(), Long.BYTES));
                isLive = address > 0 && address <= codeSize;
            } else if (opcode == DEFINE_FILE) {
                paths.add(in.position());
            }
        }

        private void addRow(Cursor in, long number) throws Malformed {
            if (!isLive) {
                return;
            } else if (address < 0 || address > codeSize) {
                throw in.fault("an address is outside the code");
            }
            int path = file >= 0 && file < paths.size() ? paths.get((int) file) : NO_FILE;
            add(codeStart + (int) address, path, number > 0 && number <= Integer.MAX_VALUE ? (int) number : NO_LINE);
        }
    }
}
