package dev.porcini.webidl;

import java.util.List;
import java.util.stream.Collectors;

/** An IDL type. Each prints as it is written in IDL. */
sealed interface Type {
    /** A built-in type such as {@code unsigned long}, or a definition's name. */
    record Named(String name) implements Type {
        @Override
        public String toString() {
            return name;
        }
    }

    record Sequence(Type element) implements Type {
        @Override
        public String toString() {
            return "sequence<" + element + ">";
        }
    }

    record Promise(Type value) implements Type {
        @Override
        public String toString() {
            return "Promise<" + value + ">";
        }
    }

    record OrNull(Type inner) implements Type {
        @Override
        public String toString() {
            return inner + "?";
        }
    }

    record Union(List<Type> alternatives) implements Type {
        @Override
        public String toString() {
            return alternatives.stream().map(Type::toString).collect(Collectors.joining(" or ", "(", ")"));
        }
    }
}
