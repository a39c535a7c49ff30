package dev.porcini.wasm.internal.custom;

import static dev.porcini.wasm.internal.custom.SectionReader.fault;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Checks the sections that toolchains have agreed on in WebAssembly/tool-conventions. */
final class ToolConventions {
    private static final int MEMORY_INFO = 1;
    private static final int EXPORT_INFO = 3;
    private static final int IMPORT_INFO = 4;
    private static final int RUNTIME_PATH = 5;

    private ToolConventions() {}

    static void checkProducers(SectionReader in) {
        Set<String> fields = new HashSet<>();
        for (int left = in.length(); left > 0; left--) {
            in.uniqueName("field", fields);
            Set<String> producers = new HashSet<>();
            for (int values = in.length(); values > 0; values--) {
                in.uniqueName("producer", producers);
                in.skipName();
            }
        }
    }

    static void checkTargetFeatures(SectionReader in) {
        Set<String> features = new HashSet<>();
        for (int left = in.length(); left > 0; left--) {
            int prefix = in.u8();
            // Older linkers wrote '=' for a feature that every object must use.
            if (prefix != '+' && prefix != '-' && prefix != '=') {
                throw fault(in.position() - 1, "invalid feature prefix 0x", Integer.toHexString(prefix));
            }
            in.uniqueName("feature", features);
        }
    }

    static void checkDynamicLinking(SectionReader in) {
        BitSet seen = new BitSet();
        while (in.position() < in.end()) {
            int offset = in.position();
            int id = in.u8();
            int end = in.partEnd();
            if (id < MEMORY_INFO || id > RUNTIME_PATH) {
                in.seek(end);
                continue;
            }
            if (seen.get(id)) {
                throw fault(offset, "repeated subsection ", id);
            }
            seen.set(id);
            checkLinkingSubsection(in, id);
            in.finish(end);
        }
    }

    private static void checkLinkingSubsection(SectionReader in, int id) {
        if (id == MEMORY_INFO) {
            checkSizeAndAlignment(in, "memory");
            checkSizeAndAlignment(in, "table");
            return;
        }
        for (int left = in.length(); left > 0; left--) {
            in.skipName();
            if (id == IMPORT_INFO) {
                in.skipName();
            }
            if (id == IMPORT_INFO || id == EXPORT_INFO) {
                in.u32();
            }
        }
    }

    private static void checkSizeAndAlignment(SectionReader in, String subject) {
        in.u64();
        int offset = in.position();
        int alignmentLog2 = in.u32();
        if (alignmentLog2 < 0 || alignmentLog2 >= Long.SIZE) {
            throw fault(offset, "invalid ", subject, " alignment 2^", alignmentLog2);
        }
    }
}
