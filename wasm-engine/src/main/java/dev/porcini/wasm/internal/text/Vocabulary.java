package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every keyword of modules and scripts, in a table that is searched straight from the text's bytes. */
final class Vocabulary {
    /**
     * One keyword.
     *
     * @param text the keyword's current name, which differs from {@code spelling} for an old one
     */
    @SuppressWarnings("ArrayRecordComponent") // Words are never compared.
    record Word(
            byte[] spelling,
            String text,
            boolean isOld,
            @Nullable Opcode opcode,
            @Nullable ValType type) {}

    private static final String STRUCTURE = "module type rec sub final field mut ref null param result local import"
            + " export item table memory global tag elem data start offset declare shared pagesize then do catch_ref"
            + " catch_all_ref exact describes descriptor i8 i16 i8x16 i16x8 i32x4 i64x2 f32x4 f64x2";
    private static final String SCRIPTS = "binary quote definition instance script register invoke get either input"
            + " thread wait nan:canonical nan:arithmetic ref.host ref.extern ref.struct ref.array ref.exn"
            + " assert_return assert_trap assert_exception assert_exhaustion assert_malformed assert_invalid"
            + " assert_unlinkable assert_malformed_custom assert_invalid_custom";

    private static final int SLOT_BITS = 12;
    private static final @Nullable Word[] SLOTS = new Word[1 << SLOT_BITS];

    static {
        for (Opcode opcode : Opcode.values()) {
            add(opcode.text(), opcode.text(), opcode, null);
            if (opcode.oldName() != null) {
                add(opcode.oldName(), opcode.text(), opcode, null);
            }
        }
        for (NumType type : NumType.values()) {
            add(type.toString(), type.toString(), null, type);
        }
        for (AbstractHeapType type : AbstractHeapType.values()) {
            add(type.toString(), type.toString(), null, null);
            add(type.shorthand(), type.shorthand(), null, new RefType(true, type));
        }
        add("anyfunc", "funcref", null, RefType.FUNCREF);
        for (String word : (STRUCTURE + " " + SCRIPTS).split(" ", -1)) {
            add(word, word.intern(), null, null);
        }
    }

    private Vocabulary() {}

    /** Adds a word. Of instructions that share a name, the first stays. */
    private static void add(String spelling, String text, @Nullable Opcode opcode, @Nullable ValType type) {
        byte[] bytes = spelling.getBytes(US_ASCII);
        int slot = slot(bytes, 0, bytes.length, spelling.hashCode());
        if (SLOTS[slot] == null) {
            SLOTS[slot] = new Word(bytes, text, !spelling.equals(text), opcode, type);
        }
    }

    /** Looks up a range of text, whose {@code hash} is that of the same characters as a {@code String}. */
    static @Nullable Word find(byte[] text, int start, int end, int hash) {
        return SLOTS[slot(text, start, end, hash)];
    }

    private static int slot(byte[] text, int start, int end, int hash) {
        int slot = (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
        for (Word word = SLOTS[slot]; word != null; word = SLOTS[slot]) {
            if (Arrays.equals(word.spelling, 0, word.spelling.length, text, start, end)) {
                break;
            }
            slot = (slot + 1) % SLOTS.length;
        }
        return slot;
    }

    static List<Word> words() {
        List<Word> words = new ArrayList<>();
        for (Word word : SLOTS) {
            if (word != null) {
                words.add(word);
            }
        }
        return words;
    }

    /** The advice to put after the report of an unknown word, if there is any. */
    static String advice(String unknown) {
        Map<String, String> names = new TreeMap<>();
        for (Word word : words()) {
            names.put(new String(word.spelling, US_ASCII), word.text);
        }
        if (names.containsKey(unknown)) {
            return "; its name is now " + names.get(unknown);
        }
        if (names.containsKey(unknown + "_s") && names.containsKey(unknown + "_u")) {
            return Spelling.question(unknown + "_s or " + unknown + "_u");
        }
        String nearest = Spelling.nearest(unknown.toLowerCase(Locale.ROOT), names.keySet());
        return nearest == null ? "" : Spelling.question(names.getOrDefault(nearest, nearest));
    }
}
