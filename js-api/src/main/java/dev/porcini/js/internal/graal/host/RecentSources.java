package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.source.Source;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/**
 * The scripts and modules that were loaded last, in any context of one {@code Porcini}. A polyglot engine parses equal
 * sources once for all its contexts, but forgets each as soon as nothing else holds it.
 */
public final class RecentSources {
    private static final long MAX_CHARACTERS = 16 << 20;

    /** What even the shortest counts, for its parsed form. */
    private static final int OVERHEAD = 4 << 10;

    private record Kept(SoftReference<Source> source, long weight) {}

    /** By name, so that a file's new text takes the place of its old. The least recently used comes first. */
    private final SequencedMap<String, Kept> kept = new LinkedHashMap<>();

    private long characters;

    public synchronized void keep(Source source) {
        Kept replaced = kept.remove(source.getName());
        Kept entry = new Kept(new SoftReference<>(source), (long) source.getLength() + OVERHEAD);
        characters += entry.weight - (replaced == null ? 0 : replaced.weight);
        kept.put(source.getName(), entry);
        while (characters > MAX_CHARACTERS) {
            characters -= kept.pollFirstEntry().getValue().weight;
        }
    }
}
