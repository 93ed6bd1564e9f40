/**
 * HotSpot's `-XX:` flags that scripts commonly pass. They tune parts that this VM does not have, so
 * they are accepted and ignored.
 */
const SWITCHES = `
  AggressiveHeap AllowParallelDefineClass AlwaysActAsServerClassMachine AlwaysLockClassLoader AlwaysPreTouch
  BackgroundCompilation CheckJNICalls ClassUnloading ClassUnloadingWithConcurrentMark CompactStrings
  CrashOnOutOfMemoryError CreateCoredumpOnCrash DebugNonSafepoints DisableAttachMechanism DisplayVMOutputToStderr
  DisplayVMOutputToStdout DoEscapeAnalysis DontCompileHugeMethods EliminateAllocations EliminateAutoBox EliminateLocks
  EnableContended EnableDynamicAgentLoading ErrorFileToStderr ErrorFileToStdout ExitOnOutOfMemoryError
  ExplicitGCInvokesConcurrent FlightRecorder HeapDumpAfterFullGC HeapDumpBeforeFullGC HeapDumpOnOutOfMemoryError Inline
  MaxFDLimit NeverActAsServerClassMachine OmitStackTraceInFastThrow OptimizeFill OptimizeStringConcat
  ParallelRefProcEnabled PerfDisableSharedMem PreserveFramePointer PrintCommandLineFlags PrintCompilation
  PrintConcurrentLocks PrintFlagsFinal PrintGC PrintGCDetails PrintInlining PrintVMOptions PrintWarnings
  ReduceSignalUsage ResizePLAB ResizeTLAB RestrictContended ScavengeBeforeFullGC SegmentedCodeCache ShowHiddenFrames
  ShrinkHeapInSteps StartAttachListener TieredCompilation UnlockDiagnosticVMOptions UnlockExperimentalVMOptions UseAES
  UseAdaptiveSizePolicy UseBiasedLocking UseCodeCacheFlushing UseCompiler UseCompressedClassPointers UseCompressedOops
  UseCondCardMark UseContainerSupport UseCountedLoopSafepoints UseDynamicNumberOfCompilerThreads
  UseDynamicNumberOfGCThreads UseEpsilonGC UseG1GC UseGCOverheadLimit UseLargePages UseNUMA UseOnStackReplacement
  UseParallelGC UsePerfData UseSHA UseSerialGC UseSharedSpaces UseShenandoahGC UseStringDeduplication UseSuperWord
  UseTLAB UseThreadPriorities UseTransparentHugePages UseZGC VerifySharedSpaces `;

const SETTINGS = `
  ActiveProcessorCount AdaptiveSizePolicyWeight ArchiveClassesAtExit AutoBoxCacheMax BiasedLockingStartupDelay
  CICompilerCount CompilationMode CompileCommand CompileCommandFile CompileOnly CompileThreshold CompileThresholdScaling
  CompilerThreadStackSize CompressedClassSpaceSize ConcGCThreads ErrorFile FlightRecorderOptions FreqInlineSize
  GCHeapFreeLimit GCPauseIntervalMillis GCTimeLimit GCTimeRatio HeapDumpPath InitialCodeCacheSize InitialRAMFraction
  InitialRAMPercentage InitialSurvivorRatio InitialTenuringThreshold InitiatingHeapOccupancyPercent InlineSmallCode
  LargePageSizeInBytes LoopUnrollLimit MaxGCPauseMillis MaxHeapFreeRatio MaxInlineLevel MaxInlineSize
  MaxJavaStackTraceDepth MaxMetaspaceFreeRatio MaxMetaspaceSize MaxNewSize MaxRAM MaxRAMFraction MaxRAMPercentage
  MaxTenuringThreshold MaxTrivialSize MetaspaceSize MinHeapFreeRatio MinHeapSize MinMetaspaceFreeRatio MinRAMFraction
  MinRAMPercentage NativeMemoryTracking NewRatio NewSize NonNMethodCodeHeapSize NonProfiledCodeHeapSize
  ObjectAlignmentInBytes OldSize OnError OnOutOfMemoryError ParallelGCThreads PretenureSizeThreshold
  ProfiledCodeHeapSize ReservedCodeCacheSize SharedArchiveFile SoftMaxHeapSize SoftRefLRUPolicyMSPerMB StackShadowPages
  StringDeduplicationAgeThreshold StringTableSize SurvivorRatio TLABSize TargetSurvivorRatio ThreadPriorityPolicy
  TieredStopAtLevel TypeProfileLevel UseAVX UseSSE VMThreadStackSize `;

/** Whether `flag`, which is `+Name`, `-Name` or `Name=value`, only tunes HotSpot. */
export function isTuningFlag(flag: string): boolean {
  const [, sign, name, value] = /^([+-]?)(\w+)(=.*)?$/s.exec(flag) ?? [];
  if (!name || !sign === !value) return false;
  // Each collector and each compiler tier has a large family of its own.
  if (/^(G1|Z|Shenandoah|Tier[0-4])[A-Z]/.test(name)) return true;
  return (sign ? SWITCHES : SETTINGS).split(/\s+/).includes(name);
}
