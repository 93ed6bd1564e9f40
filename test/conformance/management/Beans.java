// flags: -Xmx64m -Dmarker=1
import static support.Show.*;

import java.lang.management.*;
import java.util.*;
import javax.management.*;

/** What holds of the platform beans on any VM. */
public class Beans {
    public static void main(String[] args) throws Throwable {
        RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
        show("runtime", runtime.getPid() == ProcessHandle.current().pid(), runtime.getSpecVersion(), runtime.getInputArguments().contains("-Dmarker=1"));
        show("start", runtime.getUptime() > 0, Math.abs(runtime.getStartTime() + runtime.getUptime() - System.currentTimeMillis()) < 5000);

        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        long before = classes.getTotalLoadedClassCount();
        new Object() {};
        show("classes", classes.getTotalLoadedClassCount() > before, classes.getLoadedClassCount() > 100, classes.isVerbose());

        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        long collections = collections();
        memory.gc();
        long used = memory.getHeapMemoryUsage().getUsed();
        byte[] block = new byte[8 << 20];
        MemoryUsage heap = memory.getHeapMemoryUsage();
        show("memory", collections() > collections, heap.getUsed() - used >= block.length, heap.getMax() <= 64 << 20, memory.getNonHeapMemoryUsage().getUsed() > 0);
        show("pools", ManagementFactory.getMemoryPoolMXBeans().stream().allMatch(pool -> pool.isValid() && pool.getUsage().getUsed() <= pool.getPeakUsage().getUsed()));
        show("managers", ManagementFactory.getGarbageCollectorMXBeans().stream().allMatch(collector -> collector.getMemoryPoolNames().length > 0));

        var system = ManagementFactory.getPlatformMXBean(com.sun.management.UnixOperatingSystemMXBean.class);
        show("system", system.getName(), system.getAvailableProcessors() == Runtime.getRuntime().availableProcessors(), system.getSystemLoadAverage() >= 0);
        show("resources", system.getTotalMemorySize() > 0, system.getProcessCpuTime() > 0, system.getOpenFileDescriptorCount() <= system.getMaxFileDescriptorCount(), system.getCpuLoad() <= 1, system.getProcessCpuLoad() <= 1, system.getFreeSwapSpaceSize() >= 0);

        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        while (threads.getCurrentThreadCpuTime() == start) Thread.onSpinWait();
        show("threads", threads.getThreadCount() == threads.getAllThreadIds().length, threads.getPeakThreadCount() >= threads.getThreadCount(), threads.getThreadCpuTime(1L << 40), threads.getThreadInfo(1L << 40));

        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        show("server", server.getAttribute(new ObjectName("java.lang:type=Runtime"), "SpecVersion"));
        attempt("unknown flag", () -> ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class).getVMOption("NoSuchFlag"));
    }

    static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
    }
}
