package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Appends statements to a graph, and starts a new block whenever one is large enough to be a piece by itself. */
public final class GraphBuilder {
    /** More than any instruction needs that moves only a few values. */
    private static final int STATEMENTS_PER_BYTE = 8;

    /** Several times what a statement takes, which leaves room for the later phases and for the host. */
    private static final int HEAP_BYTES_PER_STATEMENT = 1_024;

    public final Graph graph;

    private final int blockSize;

    /** Null after an exit, until the next block starts. */
    private @Nullable Block current;

    private @Nullable Block handler;

    /** A block has one handler for all its calls, so a block that has any must end where the handler changes. */
    private boolean currentMakesCalls;

    private long statementsLeft = Long.MAX_VALUE;

    public GraphBuilder(Graph graph, int blockSize) {
        this.graph = graph;
        this.blockSize = blockSize;
        current = graph.place(new Block());
    }

    /** A builder for a small method of the runtime's own. */
    public GraphBuilder(String resultDescriptor) {
        this(new Graph(resultDescriptor), Integer.MAX_VALUE);
    }

    /**
     * Bounds the graph of a body with this many bytes. Two bytes can move a thousand values, so a small module could
     * otherwise fill the heap, and fail other threads' allocations before its own.
     */
    public void boundFor(int bodyBytes) {
        long fitting = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_STATEMENT;
        statementsLeft = Math.max(fitting, (long) STATEMENTS_PER_BYTE * bodyBytes);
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
        current = graph.place(block);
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

    public void add(Statement statement) {
        if (--statementsLeft < 0) {
            throw new ResourceException("out of memory: a function moves too many values to be compiled in this heap");
        }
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
        open(value == null ? 0 : value.effects).end(exit, value, targets);
        current = null;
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
