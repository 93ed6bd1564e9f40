import static support.Show.*;

import java.math.*;
import java.util.*;
import java.util.function.*;

/** An interpreter with closures, big numbers, escapes by exception and runaway recursion. */
public class Lisp {
    interface Procedure { Object apply(List<Object> arguments); }

    record Scope(Map<String, Object> names, Scope outer) {
        Object find(String name) {
            for (Scope scope = this; scope != null; scope = scope.outer) if (scope.names.containsKey(name)) return scope.names.get(name);
            throw new NoSuchElementException(name);
        }
    }

    static final class Escape extends RuntimeException {
        Object value;

        Escape() { super(null, null, false, false); }
    }

    static Object read(Deque<String> tokens) {
        String token = tokens.pop();
        if (!token.equals("(")) return token.matches("\\d+") ? new BigInteger(token) : token;
        List<Object> list = new ArrayList<>();
        while (!tokens.peek().equals(")")) list.add(read(tokens));
        tokens.pop();
        return list;
    }

    static Object evaluate(Object form, Scope scope) {
        if (form instanceof String name) return scope.find(name);
        if (!(form instanceof List<?> list)) return form;
        switch (list.get(0) instanceof String keyword ? keyword : "") {
            case "if": return evaluate(list.get((Boolean) evaluate(list.get(1), scope) ? 2 : 3), scope);
            case "define": return scope.names.put((String) list.get(1), evaluate(list.get(2), scope));
            case "lambda": return (Procedure) arguments -> {
                Scope inner = new Scope(new HashMap<>(), scope);
                Iterator<Object> values = arguments.iterator();
                for (Object name : (List<?>) list.get(1)) inner.names.put((String) name, values.next());
                return evaluate(list.get(2), inner);
            };
            default:
                List<Object> values = new ArrayList<>();
                for (Object part : list) values.add(evaluate(part, scope));
                return ((Procedure) values.get(0)).apply(values.subList(1, values.size()));
        }
    }

    static Procedure numeric(BiFunction<BigInteger, BigInteger, Object> operation) { return a -> operation.apply((BigInteger) a.get(0), (BigInteger) a.get(1)); }

    static Object withEscape(List<Object> arguments) {
        Escape mine = new Escape();
        try {
            return ((Procedure) arguments.get(0)).apply(List.of((Procedure) a -> { mine.value = a.get(0); throw mine; }));
        } catch (Escape escape) {
            if (escape != mine) throw escape;
            return escape.value;
        }
    }

    public static void main(String[] args) throws Throwable {
        Scope global = new Scope(new HashMap<>(Map.of("+", numeric(BigInteger::add), "-", numeric(BigInteger::subtract), "*", numeric(BigInteger::multiply),
            "/", numeric(BigInteger::divide), "<", numeric((a, b) -> a.compareTo(b) < 0), "escape", (Procedure) Lisp::withEscape)), null);
        """
        (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
        (fib 19)
        (define fact (lambda (n) (if (< n 1) 1 (* n (fact (- n 1))))))
        (/ (fact 600) (fact 590))
        (define dive (lambda (n out) (if (< n 1) (out 42) (+ 1 (escape (lambda (inner) (dive (- n 1) out)))))))
        (escape (lambda (out) (dive 100 out)))
        (define forever (lambda (n) (+ 1 (forever n))))
        (forever 0)
        (/ 1 0)
        (fib fib fib)
        (missing 1)
        (fib 15)
        """.lines().forEach(line -> {
            Deque<String> tokens = new ArrayDeque<>(List.of(line.replaceAll("[()]", " $0 ").trim().split(" +")));
            try {
                show(line, evaluate(read(tokens), global));
            } catch (RuntimeException | StackOverflowError e) {
                show(line, e.getClass());
            }
        });
    }
}
