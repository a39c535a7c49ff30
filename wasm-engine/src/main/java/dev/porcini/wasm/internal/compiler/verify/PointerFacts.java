package dev.porcini.wasm.internal.compiler.verify;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What holds at one point of a function about the low words of its variables, as addresses in the first memory. */
final class PointerFacts {
    private static final long WORD = 1L << 32;

    /** Variables of one family lie at constant distances from each other, modulo 2<sup>32</sup>. */
    private static final class Family {}

    private record Place(Family family, long distance) {}

    /** The bytes between two distances in a family are in bounds, and do not wrap round. */
    private record Bytes(long from, long to) {
        boolean contains(Bytes other) {
            return from <= other.from && other.to <= to;
        }
    }

    /** The variables that are in one family on each of two paths, with the same distances. */
    private record Agreement(Family here, Family there, long shift) {}

    private Map<Variable, Place> places = new HashMap<>();
    private Map<Family, List<Bytes>> inBounds = new HashMap<>();

    /** Numbers that variables are below. */
    private final Map<Variable, Long> limits = new HashMap<>();

    PointerFacts copy() {
        PointerFacts copy = new PointerFacts();
        copy.places.putAll(places);
        copy.inBounds.putAll(inBounds);
        copy.limits.putAll(limits);
        return copy;
    }

    void forget(Predicate<Variable> isUnwanted) {
        places.keySet().removeIf(isUnwanted);
        limits.keySet().removeIf(isUnwanted);
        inBounds.keySet().retainAll(places.values().stream().map(Place::family).collect(Collectors.toSet()));
    }

    void assign(Variable target, Expr value, @Nullable Expr otherwise) {
        boolean isInteger = target.kind == Kind.INT || target.kind == Kind.LONG;
        Place place = isInteger && otherwise == null ? placeOf(value) : null;
        long limit = isInteger ? Math.max(limitOf(value), otherwise == null ? 0 : limitOf(otherwise)) : WORD;
        places.compute(target, (_, _) -> place);
        limits.compute(target, (_, _) -> limit < WORD ? limit : null);
    }

    void noteChecked(Expr address, long end) {
        Place place = placeOf(address);
        if (place == null) {
            return;
        }
        Bytes whole = new Bytes(place.distance, place.distance + end);
        List<Bytes> apart = new ArrayList<>();
        for (Bytes known : bytesOf(place.family)) {
            if (known.from < whole.to && whole.from < known.to) {
                whole = new Bytes(Math.min(whole.from, known.from), Math.max(whole.to, known.to));
            } else {
                apart.add(known);
            }
        }
        apart.add(whole);
        inBounds.put(place.family, apart);
    }

    boolean cover(Expr address, long end, long minimumSize) {
        Place place = placeOf(address);
        return limitOf(address) - 1 + end <= minimumSize
                || (place != null
                        && anyContains(bytesOf(place.family), new Bytes(place.distance, place.distance + end)));
    }

    /**
     * Keeps only what also holds on another path, and says whether that is less.
     *
     * @param isBackEdge whether to drop what would otherwise weaken a little on each turn of a loop
     */
    boolean meet(PointerFacts other, boolean isBackEdge) {
        Map<Variable, Long> limitsBefore = Map.copyOf(limits);
        limits.replaceAll((variable, limit) -> {
            long there = other.limits.getOrDefault(variable, WORD);
            return there <= limit ? limit : isBackEdge ? WORD : there;
        });
        limits.values().removeIf(limit -> limit == WORD);
        boolean hasLostPlaces = meetPlaces(other, isBackEdge);
        return hasLostPlaces || !limits.equals(limitsBefore);
    }

    private boolean meetPlaces(PointerFacts other, boolean isBackEdge) {
        Map<Variable, Place> commonPlaces = new HashMap<>();
        Map<Family, List<Bytes>> commonBytes = new HashMap<>();
        Map<Agreement, Family> families = new HashMap<>();
        Set<Family> met = new HashSet<>();
        boolean hasLost = false;
        for (Map.Entry<Variable, Place> entry : places.entrySet()) {
            Place here = entry.getValue();
            Place there = other.places.get(entry.getKey());
            if (there == null) {
                hasLost = true;
                continue;
            }
            Agreement agreement = new Agreement(here.family, there.family, here.distance - there.distance);
            Family family = families.get(agreement);
            if (family == null) {
                family = new Family();
                families.put(agreement, family);
                List<Bytes> both =
                        common(bytesOf(here.family), other.bytesOf(there.family), agreement.shift, isBackEdge);
                commonBytes.put(family, both);
                hasLost |= !met.add(here.family) || !both.equals(bytesOf(here.family));
            }
            commonPlaces.put(entry.getKey(), new Place(family, here.distance));
        }
        places = commonPlaces;
        inBounds = commonBytes;
        return hasLost;
    }

    private static List<Bytes> common(List<Bytes> here, List<Bytes> there, long shift, boolean isBackEdge) {
        List<Bytes> both = new ArrayList<>();
        for (Bytes first : here) {
            for (Bytes second : there) {
                Bytes part =
                        new Bytes(Math.max(first.from, second.from + shift), Math.min(first.to, second.to + shift));
                if (isBackEdge ? part.equals(first) : part.from < part.to) {
                    both.add(part);
                }
            }
        }
        return both;
    }

    private static boolean anyContains(List<Bytes> known, Bytes wanted) {
        return known.stream().anyMatch(bytes -> bytes.contains(wanted));
    }

    private List<Bytes> bytesOf(Family family) {
        return inBounds.getOrDefault(family, List.of());
    }

    private @Nullable Place placeOf(Expr expr) {
        Expr value = lowWordOf(expr);
        if (value.form == Expr.Form.VARIABLE) {
            return places.computeIfAbsent(value.variable(), _ -> new Place(new Family(), 0));
        }
        long sign = value.is(IADD) || value.is(LADD) ? 1 : value.is(ISUB) || value.is(LSUB) ? -1 : 0;
        Place start = sign != 0 && value.operands[1].isConstant() ? placeOf(value.operands[0]) : null;
        return start == null ? null : new Place(start.family, start.distance + sign * (int) value.operands[1].constant);
    }

    private long limitOf(Expr expr) {
        Expr value = lowWordOf(expr);
        return switch (value.form) {
            case CONSTANT -> Integer.toUnsignedLong((int) value.constant) + 1;
            case VARIABLE -> limits.getOrDefault(value.variable(), WORD);
            case ACCESS -> value.accessForm().loadsChar() ? 1 << Character.SIZE : WORD;
            case INSTRUCTION -> value.operands.length == 2 ? limitOfBinary(value) : WORD;
            default -> WORD;
        };
    }

    private long limitOfBinary(Expr value) {
        long left = limitOf(value.operands[0]) - 1;
        long right = limitOf(value.operands[1]) - 1;
        boolean hasCount = value.operands[1].isConstant();
        // A double is exact up to the point where the result no longer matters.
        double most = switch (value.opcode) {
            case IAND, LAND -> (double) Math.min(left, right);
            case IADD, LADD -> (double) left + right;
            case IMUL -> (double) left * right;
            case IOR, IXOR -> 2.0 * Long.highestOneBit(Math.max(1, Math.max(left, right))) - 1;
            case ISHL -> hasCount ? Math.scalb((double) left, (int) (right % Integer.SIZE)) : WORD;
            case IUSHR -> (double) (hasCount ? left >> (right % Integer.SIZE) : left);
            default -> WORD;
        };
        return (long) Math.min(most + 1, WORD);
    }

    /** Looks through conversions, and through the pair of operations that hides a value from C2. */
    private static Expr lowWordOf(Expr value) {
        if (value.is(L2I) || value.is(I2L) || (value.is(LAND) && isConstant(value.operands[1], WORD - 1))) {
            return lowWordOf(value.operands[0]);
        }
        long sign = value.kind == Kind.LONG ? Long.MIN_VALUE : Integer.MIN_VALUE;
        boolean flipsSign = (value.is(IXOR) || value.is(LXOR)) && isConstant(value.operands[1], sign);
        Expr inner = flipsSign ? value.operands[0] : value;
        return flipsSign && (inner.is(IADD) || inner.is(LADD)) && isConstant(inner.operands[1], sign)
                ? lowWordOf(inner.operands[0])
                : value;
    }

    private static boolean isConstant(Expr value, long bits) {
        return value.isConstant() && value.constant == bits;
    }
}
