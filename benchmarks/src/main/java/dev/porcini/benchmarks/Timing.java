package dev.porcini.benchmarks;

import java.io.IOException;
import java.util.List;

/** What a program that times itself prints: milliseconds, a space, and the result of its work. */
record Timing(double milliseconds, String result) {
    static Timing of(List<String> command, Object... arguments) throws IOException, InterruptedException {
        String output = Processes.output(command, arguments);
        if (!output.matches("[0-9.]+ \\S+")) {
            throw new IOException(command.getFirst() + " printed no time and result:\n" + output);
        }
        int space = output.indexOf(' ');
        return new Timing(Double.parseDouble(output.substring(0, space)), output.substring(space + 1));
    }

    /** @throws IOException if the two got different results, since their times then mean nothing */
    double ratioTo(Timing peer, String work) throws IOException {
        if (!result.equals(peer.result)) {
            throw new IOException(work + ": Porcini gives " + result + ", and its peer " + peer.result);
        }
        return milliseconds / peer.milliseconds;
    }
}
