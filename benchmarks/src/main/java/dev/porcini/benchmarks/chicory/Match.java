package dev.porcini.benchmarks.chicory;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.annotations.Param;

/**
 * One row of the table.
 *
 * @param work the value of the contest's parameter of that name
 */
record Match(Class<? extends Contest> contest, String work) {
    static final String PARAMETER = "work";

    static List<Match> all() {
        List<Match> matches = new ArrayList<>();
        for (var contest : List.of(Loading.class, Instantiation.class, Calls.class, Kernels.class, Programs.class)) {
            Field field = parameterOf(contest);
            Object[] values = field.getType().isEnum()
                    ? field.getType().getEnumConstants()
                    : Objects.requireNonNull(field.getAnnotation(Param.class)).value();
            Arrays.stream(values).forEach(value -> matches.add(new Match(contest, value.toString())));
        }
        return matches;
    }

    static Field parameterOf(Class<? extends Contest> contest) {
        try {
            return contest.getField(PARAMETER);
        } catch (NoSuchFieldException missing) {
            throw new LinkageError(contest.getName(), missing);
        }
    }

    String title() {
        boolean isConstant = parameterOf(contest).getType().isEnum();
        return contest.getSimpleName() + ": "
                + (isConstant ? work.toLowerCase(Locale.ROOT).replace('_', ' ') : work);
    }
}
