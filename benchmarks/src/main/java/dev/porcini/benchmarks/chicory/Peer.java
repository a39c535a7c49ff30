package dev.porcini.benchmarks.chicory;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** What the benchmarks need of another engine. Chicory and Endive have the same classes in two packages, so each has a copy. */
interface Peer {
    /** An instance of {@link Adder}'s module. Each method looks up an export. */
    interface AdderInstance {
        IntBinaryOperator add();

        IntUnaryOperator sumOnHost();
    }

    /** Takes a module as far as a stage, and gives the number of its functions. */
    int load(byte[] bytes, Loading.Stage stage);

    Guest.Factory compile(byte[] bytes);

    Supplier<AdderInstance> adders();
}
