import static support.Show.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

/** Transfers between locked accounts on many threads, with failures, retries and an audit that must always balance. */
public class Bank {
    static final class InsufficientFunds extends Exception {}

    static final class Account {
        final int id;
        long balance = 1000;

        Account(int id) { this.id = id; }

        synchronized void withdraw(long amount) throws InsufficientFunds {
            if (amount > balance) throw new InsufficientFunds();
            balance -= amount;
        }
    }

    static final Account[] ACCOUNTS = IntStream.range(0, 8).mapToObj(Account::new).toArray(Account[]::new);

    static void transfer(Account from, Account to, long amount) throws InsufficientFunds {
        synchronized (from.id < to.id ? from : to) {
            synchronized (from.id < to.id ? to : from) {
                to.balance += amount;
                try {
                    from.withdraw(amount);
                } catch (InsufficientFunds e) {
                    to.balance -= amount;
                    throw e;
                }
            }
        }
    }

    static long audit(int first) {
        if (first == ACCOUNTS.length) return 0;
        synchronized (ACCOUNTS[first]) { return ACCOUNTS[first].balance + audit(first + 1); }
    }

    public static void main(String[] args) throws Throwable {
        ExecutorService tellers = Executors.newCachedThreadPool();
        CompletionService<Integer> results = new ExecutorCompletionService<>(tellers);
        for (int t = 0; t < 5; t++) {
            Random random = new Random(t);
            results.submit(() -> {
                int wrongAudits = 0;
                for (int i = 0; i < 15_000; i++) {
                    try {
                        transfer(ACCOUNTS[random.nextInt(8)], ACCOUNTS[random.nextInt(8)], random.nextInt(400));
                    } catch (InsufficientFunds e) {
                        if (audit(0) != 8000) wrongAudits++;
                    }
                }
                return wrongAudits;
            });
        }
        for (int t = 0; t < 5; t++) show("wrong audits", results.take().get());
        tellers.shutdown();
        show("total", audit(0));
    }
}
