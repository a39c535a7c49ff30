package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Shrinks the text of a generated module for as long as it stays valid and interesting. */
final class Reducer {
    private static final List<String> SIMPLEST = List.of(
            "(i32.const 0)",
            "(i32.const 1)",
            "(i64.const 0)",
            "(f32.const 0)",
            "(f64.const 0)",
            "(v128.const i64x2 0 0)",
            "(ref.null none)");

    private final Predicate<byte[]> interesting;
    private String text;

    private Reducer(String text, Predicate<byte[]> interesting) {
        this.text = text;
        this.interesting = interesting;
    }

    static String reduce(String text, Predicate<byte[]> interesting) {
        Reducer reducer = new Reducer(text, interesting);
        int before;
        do {
            before = reducer.text.length();
            reducer.shrinkInside(0);
        } while (reducer.text.length() < before);
        return reducer.text.replaceAll("\\s*\n\\s*", "\n").replaceAll(" +", " ");
    }

    private int endOf(int start) {
        return endOfList(text, start);
    }

    /** Where the list that opens at {@code start} ends, if no string in it holds a parenthesis. */
    static int endOfList(String text, int start) {
        int at = start;
        int depth = 0;
        do {
            char next = text.charAt(at++);
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
        } while (depth > 0 && at < text.length());
        return at;
    }

    private List<Integer> childrenOf(int start) {
        List<Integer> children = new ArrayList<>();
        int end = endOf(start);
        for (int at = text.indexOf('(', start + 1); at >= 0 && at < end; at = text.indexOf('(', endOf(at))) {
            children.add(at);
        }
        return children;
    }

    /** Works from the back, so that a change leaves the earlier offsets as they are. */
    private void shrinkInside(int start) {
        for (int run = Integer.highestOneBit(childrenOf(start).size()); run > 0; run /= 2) {
            List<Integer> children = childrenOf(start);
            for (int last = children.size() - 1; last >= run - 1; last -= run) {
                replace(children.get(last - run + 1), endOf(children.get(last)), "");
            }
        }
        for (int child : childrenOf(start).reversed()) {
            if (!simplify(child)) {
                shrinkInside(child);
            }
        }
    }

    private boolean simplify(int start) {
        int end = endOf(start);
        List<Integer> children = childrenOf(start);
        if (children.isEmpty()) {
            return false;
        }
        List<String> candidates = new ArrayList<>(SIMPLEST);
        candidates.add(text.substring(children.getFirst(), end - 1));
        children.stream().limit(4).forEach(child -> candidates.add(text.substring(child, endOf(child))));
        return candidates.stream()
                .anyMatch(candidate -> candidate.length() < end - start && replace(start, end, candidate));
    }

    private boolean replace(int start, int end, String replacement) {
        String candidate = text.substring(0, start) + replacement + text.substring(end);
        try {
            byte[] module = TextModule.toBinary(candidate);
            if (Validator.isValid(module, Features.ALL, Limits.DEFAULT) && interesting.test(module)) {
                text = candidate;
                return true;
            }
        } catch (TextException malformed) {
            // The change has taken a name that is still in use.
        }
        return false;
    }
}
