package dev.porcini.benchmarks;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;

/** The program that {@link TeaVmTest} compiles to Wasm GC. The JVM runs it too, for the expected results. */
public final class TeaVmGuest {
    private TeaVmGuest() {}

    interface Shape {
        double area();
    }

    record Square(int side) implements Shape {
        @Override
        public double area() {
            return (double) side * side;
        }
    }

    record Triangle(int base, int height) implements Shape {
        @Override
        public double area() {
            return base * height / 2.0;
        }
    }

    public static void main(String[] arguments) {
        System.out.println("main got " + Arrays.toString(arguments));
        try {
            failInJavaScript();
        } catch (RuntimeException e) {
            System.out.println("caught " + e.getMessage().contains("from JavaScript"));
        }
    }

    @JSExport
    public static String describe(String text) {
        Map<String, Integer> counts = new TreeMap<>();
        text.chars().forEach(c -> counts.merge(String.valueOf((char) c), 1, Integer::sum));
        List<Shape> shapes = List.of(new Square(text.length()), new Triangle(3, counts.size()));
        String areas = shapes.stream().map(shape -> "" + shape.area()).collect(Collectors.joining("/"));
        return counts + " " + areas + " " + BigInteger.valueOf(text.hashCode()).pow(5) + " " + failures(text, shapes);
    }

    @JSExport
    public static int parse(String text) {
        return Integer.parseInt(text);
    }

    private static String failures(String text, List<Shape> shapes) {
        List<Runnable> attempts = List.of(
                () -> parse(text), () -> ((Triangle) shapes.get(0)).area(), () -> text.toCharArray()[text.length()]++);
        StringBuilder names = new StringBuilder();
        for (Runnable attempt : attempts) {
            try {
                attempt.run();
            } catch (NumberFormatException e) {
                names.append("format;");
            } catch (ClassCastException | IndexOutOfBoundsException e) {
                names.append(e instanceof ClassCastException ? "cast;" : "bounds;");
            }
        }
        return names.toString();
    }

    @JSBody(script = "throw new Error('from JavaScript');")
    private static native void failInJavaScript();
}
