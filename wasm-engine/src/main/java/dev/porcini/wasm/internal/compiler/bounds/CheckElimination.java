package dev.porcini.wasm.internal.compiler.bounds;

import dev.porcini.wasm.internal.compiler.bounds.Addresses.Base;
import dev.porcini.wasm.internal.compiler.bounds.Addresses.Sum;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Dominators;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.validation.ValidModule;
import org.jspecify.annotations.Nullable;

/** The pass that removes the checks of {@link ScalarAccess}es that cannot fail. It never moves or widens one. */
public final class CheckElimination {
    /** Keeps the pass linear where one base has many spans. */
    private static final int MAX_SPANS_SEARCHED = 4;

    /**
     * Says that a check in a block has found {@code to - from} bytes in bounds at {@code base + from}.
     *
     * @param older what was known of the same base before
     */
    record Span(long from, long to, int block, @Nullable Span older) {}

    private final long minimumSize;
    private final Walk walk;
    private final Addresses addresses;

    private CheckElimination(Graph graph, Dominators dominators, long minimumSize) {
        this.minimumSize = minimumSize;
        walk = new Walk(graph, dominators);
        addresses = new Addresses(walk, graph.variables.size());
    }

    public static void run(Graph graph, ValidModule module) {
        // A version that finishes another's call relies on that one's checks, which must then be the ones it expects.
        Dominators dominators = module.memories().isEmpty() || graph.takeover != null ? null : Dominators.of(graph);
        if (dominators != null) {
            CheckElimination pass = new CheckElimination(
                    graph,
                    dominators,
                    MemoryBounds.minimumSize(module.memories().getFirst()));
            for (Block block : graph.blocks) {
                pass.rewrite(block);
            }
        }
    }

    private void rewrite(Block block) {
        walk.enter(block);
        for (int i = 0; i < block.statements.size(); i++) {
            Statement statement = block.statements.get(i);
            // What runs only under a condition has no access.
            Expr always = statement.condition != null ? statement.condition : statement.value;
            Expr rewritten = rewrite(always);
            if (rewritten != always) {
                block.replace(
                        i,
                        statement.condition != null
                                ? statement.with(rewritten, statement.value, statement.otherwise)
                                : statement.with(null, rewritten, null));
            }
            if (statement.target != null) {
                addresses.assign(statement.target, statement);
            }
        }
        if (block.value != null) {
            block.replaceValue(rewrite(block.value));
        }
    }

    private Expr rewrite(Expr expr) {
        if ((expr.effects & Expr.READS) == 0) {
            return expr;
        }
        Expr result = expr;
        for (int i = 0; i < expr.operands.length; i++) {
            result = result.withOperand(i, rewrite(expr.operands[i]));
            if (i == 0 && expr.form == Expr.Form.ACCESS && expr.accessForm().isChecked() && !needsCheck(expr)) {
                result = ((ScalarAccess) expr.accessForm()).withoutCheck(result);
            }
        }
        return result;
    }

    /** If the access needs its check, this notes what the check shows. */
    private boolean needsCheck(Expr access) {
        Expr address = access.operands[0];
        long end = access.constant + access.accessForm().width();
        if (addresses.greatestOf(address) + end <= minimumSize) {
            return false;
        }
        Sum sum = addresses.sumOf(address);
        return sum == null || addSpan(sum.base(), sum.offset(), sum.offset() + end);
    }

    /** Says whether the span is news. */
    private boolean addSpan(Base base, long from, long to) {
        while (base.checked != null && !walk.hasPassed(base.checked.block())) {
            base.checked = base.checked.older();
        }
        long wholeFrom = from;
        long wholeTo = to;
        Span known = base.checked;
        for (int i = 0; known != null && i < MAX_SPANS_SEARCHED; i++, known = known.older()) {
            if (known.from() <= from && to <= known.to()) {
                return false;
            }
            // Spans that only touch could lie at the two ends of the address space.
            if (known.from() < to && from < known.to()) {
                wholeFrom = Math.min(wholeFrom, known.from());
                wholeTo = Math.max(wholeTo, known.to());
            }
        }
        base.checked = new Span(wholeFrom, wholeTo, walk.presentBlock(), base.checked);
        return true;
    }
}
