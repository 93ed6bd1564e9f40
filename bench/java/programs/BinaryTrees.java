/** Short-lived trees beside a long-lived one: allocation, recursion and the collector. */
public class BinaryTrees {
    record Tree(Tree left, Tree right) {
        static Tree ofDepth(int depth) {
            return depth == 0 ? new Tree(null, null) : new Tree(ofDepth(depth - 1), ofDepth(depth - 1));
        }

        int size() {
            return left == null ? 1 : 1 + left.size() + right.size();
        }
    }

    public static long run() {
        Tree lasting = Tree.ofDepth(15);
        long nodes = 0;
        for (int depth = 4; depth <= 14; depth += 5) {
            for (int i = 0; i < 1 << 17 - depth; i++) nodes += Tree.ofDepth(depth).size();
        }
        return nodes + lasting.size();
    }
}
