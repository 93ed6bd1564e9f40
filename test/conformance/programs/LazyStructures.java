import static support.Show.*;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Persistent trees, memoised streams and trampolines: many small closures that outlive their frames. */
public class LazyStructures {
    record Tree<K extends Comparable<K>>(Tree<K> left, K key, Tree<K> right, int priority) {
        static <K extends Comparable<K>> Tree<K> insert(Tree<K> tree, K key, int priority) {
            if (tree == null) return new Tree<>(null, key, null, priority);
            if (key.compareTo(tree.key) < 0) {
                Tree<K> l = insert(tree.left, key, priority);
                return l.priority > tree.priority ? l.with(l.left, tree.with(l.right, tree.right)) : tree.with(l, tree.right);
            }
            Tree<K> r = insert(tree.right, key, priority);
            return r.priority > tree.priority ? r.with(tree.with(tree.left, r.left), r.right) : tree.with(tree.left, r);
        }

        Tree<K> with(Tree<K> newLeft, Tree<K> newRight) { return new Tree<>(newLeft, key, newRight, priority); }

        Stream<K> keys() { return Stream.of(Optional.ofNullable(left).map(Tree::keys), Optional.of(Stream.of(key)), Optional.ofNullable(right).map(Tree::keys)).flatMap(s -> s.orElseGet(Stream::empty)); }
    }

    static final class Lazy {
        final int head;
        private Supplier<Lazy> pending;
        private Lazy tail;

        Lazy(int head, Supplier<Lazy> pending) {
            this.head = head;
            this.pending = pending;
        }

        Lazy tail() {
            if (pending != null) tail = pending.get();
            pending = null;
            return tail;
        }

        static Lazy from(int n) { return new Lazy(n, () -> from(n + 1)); }

        Lazy filter(IntPredicate keep) {
            Lazy at = this;
            while (!keep.test(at.head)) at = at.tail();
            Lazy found = at;
            return new Lazy(found.head, () -> found.tail().filter(keep));
        }

        Lazy sieve() { return new Lazy(head, () -> tail().filter(n -> n % head != 0).sieve()); }
    }

    interface Bounce { Object next(); }

    static Object sum(long n, Function<Long, Object> then) { return n == 0 ? then.apply(0L) : (Bounce) () -> sum(n - 1, rest -> (Bounce) () -> then.apply(rest + n)); }

    public static void main(String[] args) throws Throwable {
        Random random = new Random(9);
        List<Tree<Integer>> versions = new ArrayList<>();
        Tree<Integer> tree = null;
        for (int i = 0; i < 3000; i++) versions.add(tree = Tree.insert(tree, random.nextInt(100_000), random.nextInt()));
        show("versions", versions.get(9).keys().toList(), tree.keys().toList().hashCode(), tree.hashCode(), versions.get(2));
        show("prime 400", Stream.iterate(Lazy.from(2).sieve(), Lazy::tail).skip(399).findFirst().get().head);
        Object step = sum(50_000, total -> total);
        while (step instanceof Bounce bounce) step = bounce.next();
        show("trampoline", step);
    }
}
