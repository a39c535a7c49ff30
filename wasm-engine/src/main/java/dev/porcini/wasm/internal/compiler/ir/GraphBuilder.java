package dev.porcini.wasm.internal.compiler.ir;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Appends statements to a graph, and starts a new block whenever one is large enough to be a piece by itself. */
public final class GraphBuilder {
    public final Graph graph;

    private final int blockSize;

    /** Null after an exit, until the next block starts. */
    private @Nullable Block current;

    private @Nullable Block handler;

    /** A block has one handler for all its calls, so a block that has any must end where the handler changes. */
    private boolean currentMakesCalls;

    private int callSite = Expr.NO_OFFSET;

    public GraphBuilder(Graph graph, int blockSize) {
        this.graph = graph;
        this.blockSize = blockSize;
        current = graph.place(new Block());
    }

    /** A builder for a small method of the runtime's own. */
    public GraphBuilder(String resultDescriptor) {
        this(new Graph(resultDescriptor), Integer.MAX_VALUE);
    }

    public Expr parameter(String descriptor) {
        return graph.addParameter(descriptor).value;
    }

    public boolean isReachable() {
        return current != null;
    }

    /** Continues in {@code block}, which the present block falls into. */
    public void start(Block block) {
        if (current != null) {
            jump(block);
        }
        graph.budget.charge(HeapBudget.BLOCK);
        current = graph.place(block);
        block.callSite = callSite;
        currentMakesCalls = false;
    }

    /** Notes that control seldom gets here. */
    public void markUnlikely() {
        if (current != null) {
            current.unlikely = true;
        }
    }

    public @Nullable Block handler() {
        return handler;
    }

    /** Sets where the exceptions of the following calls go. */
    public void setHandler(@Nullable Block block) {
        if (current != null && currentMakesCalls) {
            start(new Block());
        }
        handler = block;
    }

    /** Sets the {@link Block#callSite} of the code that follows. */
    public void setCallSite(int offset) {
        callSite = offset;
        if (current != null) {
            start(new Block());
        }
    }

    public void add(Statement statement) {
        graph.budget.charge(HeapBudget.STATEMENT
                + priceOf(statement.condition)
                + priceOf(statement.value)
                + priceOf(statement.otherwise));
        open(statement.effects()).add(statement);
    }

    public void assign(Variable target, Expr value) {
        add(Statement.assign(target, value));
    }

    public void evaluate(Expr value) {
        add(Statement.evaluate(value));
    }

    /** Evaluates a value now, into a new variable. */
    public Expr hold(String descriptor, Expr value) {
        Variable variable = graph.newVariable(descriptor);
        assign(variable, value);
        return variable.value;
    }

    /** Makes a call now, and returns its result, which may be void. */
    public Expr holdResult(Expr call) {
        if (call.kind == Kind.VOID) {
            evaluate(call);
            return Expr.NOTHING;
        }
        return hold(call.kind.descriptor(), call);
    }

    public void jump(Block target) {
        Objects.requireNonNull(current).end(Block.Exit.JUMP, null, target);
        current = null;
    }

    public void branch(Expr condition, Block whenTrue, Block whenFalse) {
        end(Block.Exit.BRANCH, condition.asCondition(), whenTrue, whenFalse);
    }

    /** Continues where the condition holds, and returns the block to {@link #start} for where it does not. */
    public Block when(Expr condition) {
        Block whenTrue = new Block();
        Block whenFalse = new Block();
        branch(condition, whenTrue, whenFalse);
        start(whenTrue);
        return whenFalse;
    }

    /** Returns a value, or evaluates it and returns if it is void. */
    public void exit(@Nullable Expr result) {
        end(Block.Exit.RETURN, result);
    }

    public void end(Block.Exit exit, @Nullable Expr value, Block... targets) {
        graph.budget.charge(priceOf(value));
        open(value == null ? 0 : value.effects).end(exit, value, targets);
        current = null;
    }

    private static long priceOf(@Nullable Expr tree) {
        return tree == null ? 0 : tree.heapBytes + (long) HeapBudget.CODE_BYTE * tree.size;
    }

    private Block open(int effects) {
        if (Objects.requireNonNull(current).size >= blockSize) {
            start(new Block());
        }
        Block block = Objects.requireNonNull(current);
        if ((effects & Expr.CALLS) != 0) {
            currentMakesCalls = true;
            block.handler = handler;
            if (handler != null) {
                handler.isUsed = true;
            }
        }
        return block;
    }
}
