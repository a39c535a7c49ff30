package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function's instructions as a tree, with each operand under the instruction that takes it. Folding never changes
 * the order of instructions, so the text means the same even where an invalid module's operands do not add up.
 */
final class FoldedBody {
    /** An instruction, or the first clause of an {@code if} or a {@code try}, which has no opcode of its own. */
    private static final class Node {
        private final @Nullable Opcode opcode;
        private final int offset;
        private int results;
        private int labelNumber;
        private int labelArity;

        /** While the node is open, how many finished nodes come before its children. */
        private int base;

        private @Nullable Node firstChild;
        private @Nullable Node next;

        Node(@Nullable Opcode opcode, int offset) {
            this.opcode = opcode;
            this.offset = offset;
        }

        boolean hasClauses() {
            return opcode == Opcode.IF || opcode == Opcode.TRY;
        }
    }

    private final InstructionReader in;
    private final Node root = new Node(Opcode.BLOCK, 0);

    /** The nodes that have no parent yet, in order. */
    private final List<Node> finished = new ArrayList<>();

    /** The open constructs, and for each the node that its next instructions go in: itself, or its latest clause. */
    private final List<Node> constructs = new ArrayList<>();

    private final List<Node> sequences = new ArrayList<>();
    private int labels;

    /** Reads a body from its first instruction on. */
    FoldedBody(ModuleView view, InstructionReader in, int resultCount) {
        this.in = in;
        root.labelArity = resultCount;
        constructs.add(root);
        sequences.add(root);
        IntUnaryOperator labelArity = depth ->
                constructs.get(depth >= 0 && depth < constructs.size() ? constructs.size() - 1 - depth : 0).labelArity;
        while (!constructs.isEmpty()) {
            Opcode opcode = in.next();
            add(opcode, new Node(opcode, in.offset()), StackEffect.of(opcode, in, view, labelArity));
        }
    }

    private void add(Opcode opcode, Node node, StackEffect effect) {
        if (InstructionPrinter.startsClause(opcode)) {
            finish(sequences.removeLast());
            openSequence(node);
        } else if (InstructionPrinter.closesLabel(opcode)) {
            Node sequence = sequences.removeLast();
            Node construct = constructs.removeLast();
            if (sequence != construct) {
                finish(sequence);
            }
            node.base = finished.size();
            finish(node);
            finish(construct);
        } else if (InstructionPrinter.opensLabel(opcode)) {
            node.results = effect.results();
            node.labelNumber = labels++;
            node.labelArity = opcode == Opcode.LOOP ? effect.operands() : effect.results();
            // An if takes in its condition but not its parameters, since some readers allow just one operand there.
            node.base = firstOperand(opcode == Opcode.IF ? 1 : 0);
            constructs.add(node);
            openSequence(node.hasClauses() ? new Node(null, node.offset) : node);
        } else {
            node.results = effect.results();
            node.base = firstOperand(effect.operands());
            finish(node);
        }
    }

    private void openSequence(Node node) {
        node.base = finished.size();
        sequences.add(node);
    }

    /** Where the run of finished nodes starts that gives at most the values wanted. */
    private int firstOperand(int wanted) {
        int first = finished.size();
        int missing = wanted;
        for (int floor = sequences.getLast().base; first > floor; first--) {
            int results = finished.get(first - 1).results;
            if (results <= 0 || results > missing) {
                break;
            }
            missing -= results;
        }
        return first;
    }

    private void finish(Node node) {
        while (finished.size() > node.base) {
            Node child = finished.removeLast();
            child.next = node.firstChild;
            node.firstChild = child;
        }
        finished.add(node);
    }

    void print(InstructionPrinter instructions, CodeMetadata metadata, TextOutput out) {
        List<Node> path = new ArrayList<>(List.of(root));
        for (Node node = root.firstChild; node != null || path.size() > 1; ) {
            int depth = FunctionPrinter.BODY_DEPTH + path.size() - 1;
            if (node == null) {
                out.put(')');
                node = path.removeLast().next;
            } else if (node.opcode == Opcode.END) {
                metadata.printOnOwnLine(node.offset, depth);
                if (path.size() > 1) {
                    instructions.popLabel();
                }
                node = node.next;
            } else {
                out.line(depth);
                open(node, path.getLast(), instructions, metadata, out);
                path.add(node);
                node = node.firstChild;
            }
        }
    }

    private void open(Node node, Node parent, InstructionPrinter instructions, CodeMetadata metadata, TextOutput out) {
        if (node.opcode == null) {
            out.put(parent.opcode == Opcode.IF ? "(then" : "(do");
            instructions.pushLabel(parent.labelNumber);
            return;
        }
        if (node.opcode == Opcode.DELEGATE) {
            instructions.popLabel();
        }
        metadata.printBefore(node.offset);
        out.put('(');
        in.seek(node.offset);
        instructions.print(in.next(), in, node.labelNumber);
        if (InstructionPrinter.opensLabel(node.opcode) && !node.hasClauses()) {
            instructions.pushLabel(node.labelNumber);
        }
    }
}
