package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VariableAccesses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for a partition, which reads find their variable in a JVM local and which assignments must also go to the
 * frame. It solves three flow problems over the variables that outlive a block:
 *
 * <ul>
 *   <li><em>live</em>: some later read may see the value;
 *   <li><em>local</em>: on every path since control entered the piece, the JVM local has been given the value;
 *   <li><em>wanted</em>: some later read may take the value from the frame.
 * </ul>
 *
 * <p>A function so large or so deeply nested that this would not take linear time keeps those variables in the frame alone.
 */
public final class Placement {
    /** For each of the five sets. */
    private static final long MAX_WORDS = Math.min(1 << 22, HeapBudget.spareBytes() / (5 * Long.BYTES));

    private static final int MAX_PASSES = 40;

    /** The most loads that all the entries of a piece may spend on keeping its loops in registers. */
    private static final int MAX_PRELOADS = 48;

    private static final int BLOCK_LOCAL = -1;
    private static final int FRAME_ONLY = -2;

    private final Graph graph;
    private final Partition partition;

    /** For each variable, its bit in the sets, or one of the two other fates. */
    private final int[] bits;

    private final List<Variable> tracked = new ArrayList<>();
    private final Map<Block, List<Variable>> preloads = new HashMap<>();
    private final BitRows reads;
    private final BitRows writes;
    private final BitRows live;
    private final BitRows local;
    private final BitRows wanted;

    /** For each piece, the variables that it reads from JVM locals. */
    private final BitRows usedLocally;

    public Placement(Graph graph, Partition partition) {
        this.graph = graph;
        this.partition = partition;
        bits = new int[graph.variables.size()];
        Arrays.fill(bits, BLOCK_LOCAL);
        findTracked();
        int blocks = graph.blocks.size();
        boolean affordable = (long) blocks * (tracked.size() / Long.SIZE + 1) <= MAX_WORDS;
        int width = affordable ? tracked.size() : 0;
        reads = new BitRows(blocks, width);
        writes = new BitRows(blocks, width);
        live = new BitRows(blocks, width);
        local = new BitRows(blocks, width);
        wanted = new BitRows(blocks, width);
        usedLocally = new BitRows(partition.pieces.size(), width);
        if (!affordable || !solve()) {
            for (Variable variable : tracked) {
                bits[variable.id] = FRAME_ONLY;
            }
            preloads.clear();
        }
        @Nullable Block[] assignedLaterIn = new Block[bits.length];
        for (Block block : graph.blocks) {
            markWrites(block, assignedLaterIn);
        }
    }

    /** Whether a read at the start of a block finds the variable in its JVM local. */
    public boolean isLocalAt(Block block, Variable variable) {
        int bit = bits[variable.id];
        return bit == BLOCK_LOCAL || (bit >= 0 && local.get(block.index, bit));
    }

    /** Whether assignments in a piece must keep the variable's JVM local current. */
    public boolean hasLocal(Piece piece, Variable variable) {
        int bit = bits[variable.id];
        return bit == BLOCK_LOCAL || (bit >= 0 && usedLocally.get(piece.index, bit));
    }

    /** Whether the root must copy a parameter to the frame when it starts. */
    public boolean isWantedAtStart(Variable parameter) {
        int bit = bits[parameter.id];
        return bit == FRAME_ONLY || (bit >= 0 && wanted.get(0, bit));
    }

    /** The variables to load from the frame when control comes to an entry from another piece. */
    public List<Variable> preloads(Block entry) {
        return preloads.getOrDefault(entry, List.of());
    }

    private void findTracked() {
        for (Block block : graph.blocks) {
            if (block.handler != null) {
                // Whichever piece catches an exception passes it through the frame.
                bits[graph.caught().id] = FRAME_ONLY;
            }
        }
        int[] assignedIn = new int[bits.length];
        Arrays.fill(assignedIn, -1);
        for (Block block : graph.blocks) {
            VariableAccesses accesses = block.accesses();
            for (int i = 0; i < accesses.count(); i++) {
                int id = accesses.variable(i);
                if (accesses.isWrite(i)) {
                    assignedIn[id] = block.index;
                } else if (assignedIn[id] != block.index && bits[id] == BLOCK_LOCAL) {
                    bits[id] = tracked.size();
                    tracked.add(graph.variables.get(id));
                }
            }
        }
    }

    private boolean solve() {
        for (Block block : graph.blocks) {
            summarize(block);
        }
        live.copyAll(reads);
        if (!flowBackward(live)) {
            return false;
        }
        seedEntries();
        if (!flowLocals()) {
            return false;
        }
        for (Block block : graph.blocks) {
            int piece = partition.pieceOf(block).index;
            for (int word = 0; word < reads.words; word++) {
                long isLocal = local.word(block.index, word);
                wanted.or(block.index, word, reads.word(block.index, word) & ~isLocal);
                usedLocally.or(piece, word, reads.word(block.index, word) & isLocal);
            }
        }
        return flowBackward(wanted);
    }

    private void summarize(Block block) {
        int piece = partition.pieceOf(block).index;
        VariableAccesses accesses = block.accesses();
        for (int i = 0; i < accesses.count(); i++) {
            int bit = bits[accesses.variable(i)];
            if (bit < 0) {
                continue;
            }
            if (accesses.isWrite(i)) {
                writes.set(block.index, bit);
            } else if (writes.get(block.index, bit)) {
                usedLocally.set(piece, bit);
            } else {
                reads.set(block.index, bit);
            }
        }
    }

    /** Solves {@code live} or {@code wanted}. Whatever is live in another piece is wanted. */
    private boolean flowBackward(BitRows sets) {
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            boolean changed = false;
            for (int i = graph.blocks.size() - 1; i >= 0; i--) {
                Block block = graph.blocks.get(i);
                for (int word = 0; word < sets.words; word++) {
                    long before = (after(block, sets, word) & ~writes.word(i, word)) | throughout(block, sets, word);
                    changed |= sets.or(i, word, before);
                }
            }
            if (!changed) {
                return true;
            }
        }
        return false;
    }

    private long after(Block block, BitRows sets, int word) {
        long union = 0;
        for (Block target : block.targets) {
            union |= (partition.crosses(block, target) ? live : sets).word(target.index, word);
        }
        return union;
    }

    /** A handler can be reached from anywhere in the block. */
    private long throughout(Block block, BitRows sets, int word) {
        Block handler = block.handler;
        return handler == null ? 0 : (partition.crosses(block, handler) ? live : sets).word(handler.index, word);
    }

    /** Nothing live is local at an entry, but for what is loaded there because a loop of the piece carries it. */
    private void seedEntries() {
        local.fill();
        for (Piece piece : partition.pieces) {
            List<Variable> carried = carriedByLoops(piece, partition.loops);
            boolean preload = carried.size() * piece.entries.size() <= MAX_PRELOADS;
            for (Block entry : piece.entries) {
                for (int word = 0; word < local.words; word++) {
                    local.and(entry.index, word, ~live.word(entry.index, word));
                }
                List<Variable> loaded = new ArrayList<>();
                for (Variable variable : preload ? carried : List.<Variable>of()) {
                    if (live.get(entry.index, bits[variable.id])) {
                        local.set(entry.index, bits[variable.id]);
                        loaded.add(variable);
                    }
                }
                preloads.put(entry, loaded);
            }
        }
    }

    private List<Variable> carriedByLoops(Piece piece, Loops loops) {
        BitRows carried = new BitRows(1, tracked.size());
        for (int first = 0; first < piece.blocks.size(); first++) {
            int header = piece.blocks.get(first).index;
            int end = loops.end(header);
            if (end >= 0
                    && partition.pieceOf(graph.blocks.get(end)) == piece
                    && loops.size(header) <= piece.size() * 2L) {
                for (int i = first; i < piece.blocks.size() && piece.blocks.get(i).index <= end; i++) {
                    for (int word = 0; word < carried.words; word++) {
                        carried.or(0, word, writes.word(piece.blocks.get(i).index, word) & live.word(header, word));
                    }
                }
            }
        }
        List<Variable> variables = new ArrayList<>();
        for (int word = 0; word < carried.words; word++) {
            for (long rest = carried.word(0, word); rest != 0; rest &= rest - 1) {
                variables.add(tracked.get(word * Long.SIZE + Long.numberOfTrailingZeros(rest)));
            }
        }
        return variables;
    }

    private boolean flowLocals() {
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            boolean changed = false;
            for (Block block : graph.blocks) {
                for (int word = 0; word < local.words; word++) {
                    long before = local.word(block.index, word);
                    for (Block target : block.targets) {
                        if (!partition.crosses(block, target)) {
                            changed |= local.and(target.index, word, before | writes.word(block.index, word));
                        }
                    }
                    if (block.handler != null && !partition.crosses(block, block.handler)) {
                        changed |= local.and(block.handler.index, word, before);
                    }
                }
            }
            if (!changed) {
                return true;
            }
        }
        return false;
    }

    /** After an assignment the block reads the local, so only a variable's last one can be wanted, or a handler's. */
    private void markWrites(Block block, @Nullable Block[] assignedLaterIn) {
        for (int i = block.statements.size() - 1; i >= 0; i--) {
            Statement statement = block.statements.get(i);
            Variable target = statement.target;
            if (target != null) {
                int bit = bits[target.id];
                statement.writesFrame = bit == FRAME_ONLY;
                if (bit >= 0) {
                    int word = bit / Long.SIZE;
                    boolean isLast = assignedLaterIn[target.id] != block;
                    assignedLaterIn[target.id] = block;
                    long needs = throughout(block, wanted, word) | (isLast ? after(block, wanted, word) : 0);
                    statement.writesFrame = (needs & (1L << bit)) != 0;
                }
            }
        }
    }
}
