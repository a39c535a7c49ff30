package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the instructions of one function or constant expression, flat or folded. Open constructs are frames on a stack
 * of its own, so nesting costs no Java stack. A folded instruction waits, already encoded, until its operands are out.
 */
final class InstructionParser {
    /** Where in a construct the parser is. */
    private enum State {
        /** Outside all constructs. */
        TOP(true),
        /** In a flat construct that only {@code end} can follow. */
        FLAT(true),
        FLAT_IF(true),
        FLAT_TRY(true),
        FLAT_CATCH(true),
        OPERANDS(false),
        BLOCK(true),
        /** In a {@code then}, {@code else}, {@code do}, {@code catch} or {@code catch_all} list. */
        CLAUSE(true),
        CONDITION(false),
        AFTER_THEN(false),
        BEFORE_DO(false),
        AFTER_DO(false),
        AFTER_CATCH(false),
        AFTER_LAST_CLAUSE(false);

        private final boolean takesFlatInstructions;

        State(boolean takesFlatInstructions) {
            this.takesFlatInstructions = takesFlatInstructions;
        }
    }

    private static final class Frame {
        private final @Nullable Frame parent;
        private final int origin;
        private State state;
        private int waitingStart;
        private @Nullable String label;
        private @Nullable String labelName;
        private List<Annotations.Metadata> metadata = List.of();

        Frame(@Nullable Frame parent, State state, int origin) {
            this.parent = parent;
            this.state = state;
            this.origin = origin;
        }
    }

    /** The function index that stands for a constant expression. */
    static final int NO_FUNCTION = -1;

    private final Lexer lexer;
    private final boolean isLenient;
    private final ModuleWriter module;
    private final int function;
    private final ByteSink out;
    private final Labels labels;
    private final ImmediateParser immediates;
    private final ByteSink waiting = new ByteSink();
    private Frame frame = new Frame(null, State.TOP, 0);
    private List<Annotations.Metadata> nextMetadata = List.of();

    /** For a function, {@code out} must start at the body's locals, from where code metadata counts. */
    InstructionParser(
            Scope scope, TypeParser types, ModuleWriter module, int function, IndexSpace locals, ByteSink out) {
        this.lexer = scope.lexer;
        this.isLenient = scope.isLenient();
        this.module = module;
        this.function = function;
        this.out = out;
        this.labels = new Labels(scope);
        this.immediates = new ImmediateParser(scope, types, module, locals, labels);
    }

    IndexSpace labelNames() {
        return labels.names();
    }

    /** Reads instructions up to and including the parenthesis that closes the current list, and writes an end. */
    void readToClose() {
        while (frame.state != State.TOP || lexer.token() != Token.CLOSE) {
            step();
        }
        finish(lexer.start());
        lexer.advance();
    }

    /** Reads one folded instruction, and writes an end. */
    void readFolded() {
        int origin = lexer.start();
        if (lexer.token() != Token.OPEN) {
            throw lexer.unexpected("an expression in parentheses");
        }
        do {
            step();
        } while (frame.state != State.TOP);
        finish(origin);
    }

    private void finish(int origin) {
        begin(origin, takeMetadata());
        out.opcode(Opcode.END);
    }

    private void step() {
        Token token = lexer.token();
        if (token == Token.KEYWORD
                && (frame.state.takesFlatInstructions || (isLenient && frame.state == State.OPERANDS))) {
            flat();
        } else if (token == Token.OPEN) {
            open();
        } else if (token == Token.CLOSE) {
            close();
        } else if (function != NO_FUNCTION && Annotations.isAtMetadata(lexer)) {
            annotate();
        } else {
            throw lexer.unexpected(expectation());
        }
    }

    private String expectation() {
        return switch (frame.state) {
            case TOP, BLOCK, CLAUSE -> "an instruction or ')'";
            case FLAT, FLAT_IF, FLAT_TRY, FLAT_CATCH -> "an instruction or end";
            case OPERANDS -> "an operand in parentheses or ')'";
            case CONDITION -> "a condition in parentheses or (then ...)";
            case AFTER_THEN -> "(else ...) or ')'";
            case BEFORE_DO -> "(do ...)";
            case AFTER_DO -> "(catch ...), (catch_all ...), (delegate ...) or ')'";
            case AFTER_CATCH -> "(catch ...), (catch_all ...) or ')'";
            case AFTER_LAST_CLAUSE -> "')'";
        };
    }

    private void annotate() {
        nextMetadata = Annotations.metadata(lexer);
        if (lexer.token() != Token.CLOSE) {
            return;
        }
        // The parenthesis stands for an end, which other kinds of metadata may be about.
        for (Annotations.Metadata item : nextMetadata) {
            if (item.section().equals(Annotations.BRANCH_HINT)) {
                throw lexer.error(item.origin(), Annotations.problem(item.section(), "invalid placement"));
            }
        }
    }

    private List<Annotations.Metadata> takeMetadata() {
        List<Annotations.Metadata> metadata = nextMetadata;
        nextMetadata = List.of();
        return metadata;
    }

    /** Notes where the instruction that is written next comes from, and what is said about it. */
    private void begin(int origin, List<Annotations.Metadata> metadata) {
        out.mark(origin);
        if (!metadata.isEmpty()) {
            module.addMetadata(function, out.size(), metadata);
        }
    }

    private void flat() {
        Opcode opcode = lexer.opcode();
        if (opcode == null) {
            throw lexer.unexpected(expectation());
        }
        int origin = lexer.start();
        begin(origin, takeMetadata());
        if (continuesConstruct(opcode)) {
            flatContinuation(opcode);
            return;
        }
        lexer.advance();
        if (startsConstruct(opcode)) {
            push(opcode == Opcode.IF ? State.FLAT_IF : opcode == Opcode.TRY ? State.FLAT_TRY : State.FLAT, origin);
            readLabel();
            immediates.instruction(opcode, out);
            labels.push(frame.label, frame.labelName);
        } else {
            immediates.instruction(opcode, out);
        }
    }

    private void flatContinuation(Opcode opcode) {
        State state = frame.state;
        boolean inTry = state == State.FLAT_TRY || state == State.FLAT_CATCH;
        boolean inFlatConstruct = inTry || state == State.FLAT || state == State.FLAT_IF;
        boolean fits = switch (opcode) {
            case ELSE -> state == State.FLAT_IF;
            case CATCH, CATCH_ALL -> inTry;
            case DELEGATE -> state == State.FLAT_TRY;
            default -> inFlatConstruct;
        };
        // Lenient text may have these in the wrong place, so that a test can see the binary refused.
        if (!fits && !isLenient) {
            throw lexer.unexpected(expectation());
        }
        lexer.advance();
        if (fits && ((opcode != Opcode.CATCH && opcode != Opcode.DELEGATE) || repeatsLabelBeforeIndex())) {
            labels.readRepetition();
        }
        if (inFlatConstruct && (opcode == Opcode.END || opcode == Opcode.DELEGATE)) {
            labels.pop();
            pop();
        } else if (fits) {
            frame.state = opcode == Opcode.CATCH ? State.FLAT_CATCH : State.FLAT;
        }
        immediates.instruction(opcode, out);
    }

    private boolean repeatsLabelBeforeIndex() {
        return lexer.token() == Token.ID && immediates.isFollowedByMore();
    }

    private void open() {
        int origin = lexer.start();
        State state = frame.state;
        if (state.takesFlatInstructions || state == State.OPERANDS) {
            folded();
        } else if (state == State.CONDITION) {
            if (lexer.enter("then")) {
                release();
                labels.push(frame.label, frame.labelName);
                enterClause(State.AFTER_THEN, origin);
            } else {
                folded();
            }
        } else if (state == State.BEFORE_DO) {
            lexer.expectClause("do");
            enterClause(State.AFTER_DO, origin);
        } else {
            laterClause(origin);
        }
    }

    private void laterClause(int origin) {
        State state = frame.state;
        boolean inTry = state == State.AFTER_DO || state == State.AFTER_CATCH;
        begin(origin, takeMetadata());
        if (state == State.AFTER_THEN && lexer.enter("else")) {
            out.opcode(Opcode.ELSE);
            enterClause(State.AFTER_LAST_CLAUSE, origin);
        } else if (inTry && lexer.enter("catch")) {
            immediates.instruction(Opcode.CATCH, out);
            enterClause(State.AFTER_CATCH, origin);
        } else if (inTry && lexer.enter("catch_all")) {
            out.opcode(Opcode.CATCH_ALL);
            enterClause(State.AFTER_LAST_CLAUSE, origin);
        } else if (state == State.AFTER_DO && lexer.enter("delegate")) {
            labels.pop();
            immediates.instruction(Opcode.DELEGATE, out);
            lexer.close();
            lexer.close();
            pop();
        } else {
            throw lexer.unexpectedClause(expectation());
        }
    }

    private void enterClause(State afterwards, int origin) {
        frame.state = afterwards;
        push(State.CLAUSE, origin);
    }

    private void folded() {
        lexer.advance();
        Opcode opcode = lexer.opcode();
        if (opcode == null || (continuesConstruct(opcode) && !isLenient)) {
            throw lexer.unexpected("an instruction" + likelyCause(lexer.keyword()));
        }
        push(State.OPERANDS, lexer.start());
        lexer.advance();
        frame.metadata = takeMetadata();
        frame.waitingStart = waiting.size();
        if (startsConstruct(opcode)) {
            frame.state = opcode == Opcode.IF ? State.CONDITION : opcode == Opcode.TRY ? State.BEFORE_DO : State.BLOCK;
            readLabel();
        }
        immediates.instruction(opcode, waiting);
        if (frame.state == State.BLOCK || frame.state == State.BEFORE_DO) {
            release();
            labels.push(frame.label, frame.labelName);
        }
    }

    private static String likelyCause(String keyword) {
        return switch (keyword) {
            case "type", "param", "result", "local", "export", "import" ->
                "; a function's order is export, import, type, param, result, local, instructions";
            case "func", "table", "memory", "global", "tag", "elem", "data", "start" -> "; is a ')' missing before it?";
            default -> "";
        };
    }

    private void close() {
        switch (frame.state) {
            case OPERANDS -> {
                if (!nextMetadata.isEmpty()) {
                    Annotations.Metadata item = nextMetadata.getFirst();
                    throw lexer.error(item.origin(), Annotations.problem(item.section(), "invalid placement"));
                }
                release();
            }
            case CLAUSE -> {}
            case BLOCK, AFTER_THEN, AFTER_DO, AFTER_CATCH, AFTER_LAST_CLAUSE -> {
                finish(lexer.start());
                labels.pop();
            }
            case TOP, FLAT, FLAT_IF, FLAT_TRY, FLAT_CATCH, CONDITION, BEFORE_DO ->
                throw lexer.unexpected(expectation());
        }
        pop();
        lexer.advance();
    }

    /** Writes the folded instruction that has waited for its operands. */
    private void release() {
        begin(frame.origin, frame.metadata);
        waiting.moveTail(frame.waitingStart, out);
    }

    private void readLabel() {
        frame.label = lexer.optionalId();
        frame.labelName = Annotations.optionalName(lexer, frame.label, "label");
    }

    private void push(State state, int origin) {
        frame = new Frame(frame, state, origin);
    }

    private void pop() {
        frame = Objects.requireNonNull(frame.parent);
    }

    private static boolean startsConstruct(Opcode opcode) {
        return opcode.immediates() == Immediates.BLOCK_TYPE || opcode == Opcode.TRY_TABLE;
    }

    private static boolean continuesConstruct(Opcode opcode) {
        return opcode == Opcode.END
                || opcode == Opcode.ELSE
                || opcode == Opcode.CATCH
                || opcode == Opcode.CATCH_ALL
                || opcode == Opcode.DELEGATE;
    }
}
