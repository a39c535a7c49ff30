package dev.porcini.wasm.internal.syntax;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable set of features. */
public final class Features {
    public static final Features ALL = upTo(Feature.PROPOSAL);

    private final int bits;

    private Features(int bits) {
        this.bits = bits;
    }

    /**
     * Reads a list such as {@code 3.0,threads,-simd}: a named set, then features to add, or to remove with a minus. A
     * list that starts with no set starts from all features.
     *
     * @throws IllegalArgumentException if the list has an unknown name
     */
    public static Features parse(String list) {
        Features features = ALL;
        for (String item : list.split(",", -1)) {
            String name = item.strip();
            features = switch (name) {
                case "1.0" -> upTo(1);
                case "2.0" -> upTo(2);
                case "3.0" -> upTo(3);
                case "all" -> ALL;
                default ->
                    name.startsWith("-") ? features.without(named(name.substring(1))) : features.with(named(name));
            };
        }
        return features;
    }

    public boolean has(Feature feature) {
        return (bits & bit(feature)) != 0;
    }

    /** Adds a feature and those that it builds on. */
    public Features with(Feature feature) {
        return feature == Feature.CORE ? this : new Features(bits | bit(feature)).with(feature.prerequisite());
    }

    /** Removes a feature and those that build on it. */
    public Features without(Feature feature) {
        if (feature == Feature.CORE) {
            return this;
        }
        Features rest = new Features(bits & ~bit(feature));
        for (Feature other : Feature.values()) {
            rest = other.prerequisite() == feature ? rest.without(other) : rest;
        }
        return rest;
    }

    /** The end of a message about a use of a feature that is off. Its text is built when it is read. */
    public Object lacking(Feature feature) {
        return new Lack(this, feature);
    }

    private record Lack(Features features, Feature feature) {
        @Override
        public String toString() {
            StringBuilder text = new StringBuilder(": the feature " + feature + " is off");
            for (Feature base = feature.prerequisite(); !features.has(base); base = base.prerequisite()) {
                text.append(", as is ").append(base);
            }
            return text.toString();
        }
    }

    private static Features upTo(int version) {
        int bits = 0;
        for (Feature feature : Feature.values()) {
            bits |= feature.version() <= version ? bit(feature) : 0;
        }
        return new Features(bits);
    }

    private static Feature named(String name) {
        StringJoiner known = new StringJoiner(", ");
        for (Feature feature : Feature.values()) {
            if (feature != Feature.CORE) {
                if (feature.toString().equals(name)) {
                    return feature;
                }
                known.add(feature.toString());
            }
        }
        throw new IllegalArgumentException(
                "unknown feature '" + name + "'; the sets are 1.0, 2.0, 3.0 and all, and the features are " + known);
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private static int bit(Feature feature) {
        return 1 << feature.ordinal();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Features features && bits == features.bits;
    }

    @Override
    public int hashCode() {
        return bits;
    }
}
