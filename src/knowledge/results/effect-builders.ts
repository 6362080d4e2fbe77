// The functions of Effect 3 and 4 that only describe work, by module. Nothing runs until the description is run, and
// the runtime then turns what a callback throws into a defect.
export const BUILDERS: Readonly<Record<string, string>> = {
  Effect: `_catch acquireDisposable acquireRelease acquireReleaseInterruptible acquireUseRelease addFinalizer all
    allSuccesses allWith andThen annotateCurrentSpan annotateLogs annotateLogsScoped annotateSpans ap as asSome
    asSomeError asVoid async asyncEffect awaitAllChildren bind bindAll bindTo blocked cacheRequestResult cached
    cachedFunction cachedInvalidateWithTTL cachedWithTTL callback catchAll catchAllCause catchAllDefect catchCause
    catchCauseFilter catchCauseIf catchDefect catchFilter catchIf catchNoSuchElement catchReason catchReasons
    catchSome catchSomeCause catchSomeDefect catchTag catchTags catch_ cause checkInterruptible clockWith
    configProviderWith consoleWith context contextWith contextWithEffect custom daemonChildren delay descriptorWith
    die dieMessage dieSync diffFiberRefs disconnect dropUntil dropWhile either ensureErrorType ensureRequirementsType
    ensureSuccessType ensuring ensuringChild ensuringChildren eventually every exists exit fail failCause
    failCauseSync failSync fiberIdWith filter filterEffectOrElse filterEffectOrFail filterMap filterMapEffect
    filterMapOrElse filterMapOrFail filterOrDie filterOrDieMessage filterOrElse filterOrFail finalizersMask findFirst
    findFirstFilter firstSuccessOf flatMap flatten flip forEach forever fork forkAll forkChild forkDaemon
    forkDetach forkIn forkScoped forkWithErrorHandler fromFiber fromFiberEffect fromNullable fromNullishOr fromOption
    fromResult gen head if_ ignore ignoreCause ignoreLogged inheritFiberRefs interruptWith interruptible
    interruptibleMask intoDeferred isFailure isSuccess iterate labelMetrics labelMetricsScoped let_ liftPredicate
    linkSpanCurrent linkSpans locally locallyScoped locallyScopedWith locallyWith log logDebug logError logFatal
    logInfo logTrace logWarning logWithLevel loop makeLatch makeSemaphore makeSpan makeSpanScoped map mapAccum
    mapBoth mapError mapErrorCause mapInputContext match matchCause matchCauseEffect matchEffect merge mergeAll
    negate none onError onErrorFilter onErrorIf onExit onExitFilter onExitIf onExitPrimitive onInterrupt once option
    optionFromOptional orDie orDieWith orElse orElseFail orElseSucceed parallelErrors parallelFinalizers partition
    patchFiberRefs patchRuntimeFlags promise provide provideContext provideService provideServiceEffect race raceAll
    raceAllFirst raceFirst raceWith randomWith reduce reduceEffect reduceRight reduceWhile repeatN
    repeatOrElse replicate replicateEffect request result retryOrElse runRequestBlock runtime sandbox
    satisfiesErrorType satisfiesServicesType satisfiesSuccessType schedule scheduleForked scheduleFrom scopeWith
    scoped scopedWith sequentialFinalizers service serviceFunction serviceFunctionEffect serviceOption
    serviceOptional setContext setFiberRefs sleep step succeed succeedSome summarized supervised suspend sync
    tagMetrics tagMetricsScoped takeUntil takeWhile tap tapBoth tapCause tapCauseFilter tapCauseIf tapDefect tapError
    tapErrorCause tapErrorTag timed timedWith timeout timeoutFail timeoutFailCause timeoutOption timeoutOrElse
    timeoutTo tracerWith track trackDefects trackDuration trackErrors trackSuccesses transplant
    transposeOption tryMap tryMapPromise tryPromise try_ tx uninterruptible uninterruptibleMask unless unlessEffect
    unsandbox unwrapReason updateContext updateFiberRefs updateService updateServiceScoped useSpan using validate
    validateAll validateFirst validateWith when whenEffect whenFiberRef whenLogLevel whenRef whileLoop withClock
    withClockScoped withConcurrency withConfigProvider withConfigProviderScoped withConsole withConsoleScoped
    withEarlyRelease withErrorReporting withExecutionPlan withFiber withFiberRuntime withFiberSucceed withLogSpan
    withLogger withMaxOpsBeforeYield withParentSpan withRandom withRandomFixed withRandomScoped
    withRequestBatching withRequestCache withRequestCaching withRuntimeFlagsPatch withRuntimeFlagsPatchScoped
    withScheduler withSchedulingPriority withSpan withSpanScoped withSupervisor withTracer withTracerEnabled
    withTracerScoped withTracerTiming withUnhandledErrorLogLevel yieldNow yieldNowWith zip zipLeft zipRight zipWith`,
  Layer: `annotateLogs annotateSpans build buildWithMemoMap buildWithScope catchAll catchAllCause catchCause catchTag
    catch_ context die dieSync discard effect effectContext effectDiscard ensureErrorType ensureRequirementsType
    ensureSuccessType extendScope fail failCause failCauseSync failSync fiberRefLocallyScopedWith flatMap flatten
    forkMemoMap fresh fromBuild fromBuildMemo fromFunction launch locally locallyEffect locallyScoped locallyWith map
    mapError match matchCause memoize merge mergeAll mock orDie orElse parentSpan passthrough project provide
    provideMerge retry satisfiesErrorType satisfiesServicesType satisfiesSuccessType scoped scopedContext
    scopedDiscard service setClock setConfigProvider setRandom setRequestBatching setRequestCache setRequestCaching
    setScheduler setTracer setTracerEnabled setTracerTiming setUnhandledErrorLogLevel setVersionMismatchErrorLogLevel
    span succeed succeedContext suspend sync syncContext tap tapCause tapError tapErrorCause toRuntime
    toRuntimeWithMemoMap unwrap unwrapEffect unwrapScoped updateService withParentSpan withSpan zipWith`,
  Schedule: `addDelay addDelayEffect andThen andThenEither as asVoid bothInOut check checkEffect collectAllInputs
    collectAllOutputs collectUntil collectUntilEffect collectWhile collectWhileEffect compose concat concatResult
    cron dayOfMonth dayOfWeek delayed delayedEffect delayedSchedule delays driver duration during either eitherWith
    ensuring exponential fibonacci fixed fromDelay fromDelays fromFunction fromStep fromStepWithMetadata hourOfDay
    identity identity_ intersect intersectWith jittered jitteredWith linear makeWithState map mapBoth mapBothEffect
    mapEffect mapInput mapInputContext mapInputEffect max min minuteOfHour modifyDelay modifyDelayEffect onDecision
    passthrough provideContext provideService recurUntil recurUntilEffect recurUntilOption recurUpTo recurWhile
    recurWhileEffect recurs reduce reduceEffect repetitions resetAfter resetWhen run secondOfMinute setInputType
    spaced succeed sync tap tapInput tapOutput toStep toStepWithMetadata toStepWithSleep unfold union unionWith
    untilInput untilInputEffect untilOutput untilOutputEffect upTo whileInput whileInputEffect whileOutput
    whileOutputEffect while_ windowed zipLeft zipRight zipWith`,
  Stream: `_async accumulate accumulateChunks acquireRelease aggregate aggregateWithin aggregateWithinEither as asyncEffect
    asyncPush asyncScoped bind bindEffect bindTo branchAfter broadcast broadcastDynamic broadcastN broadcastedQueues
    broadcastedQueuesDynamic buffer bufferArray bufferChunks callback catchAll catchAllCause catchCause
    catchCauseFilter catchCauseIf catchDefect catchFilter catchIf catchReason catchReasons catchSome catchSomeCause
    catchTag catchTags catch_ changes changesWith changesWithEffect chunks collect combine combineArray
    combineChunks concat concatAll context contextWith contextWithEffect contextWithStream cross crossLeft crossRight
    crossWith debounce decodeText die dieMessage dieSync distributedWith distributedWithDynamic drain drainFork drop
    dropRight dropUntil dropUntilEffect dropWhile dropWhileEffect dropWhileFilter either encodeText ensuring
    ensuringWith execute fail failCause failCauseSync failSync filter filterEffect filterMap filterMapEffect
    filterMapWhile filterMapWhileEffect finalizer find findEffect flatMap flatten flattenArray flattenChunks
    flattenEffect flattenExitOption flattenIterable flattenIterables flattenTake forever fromArray fromArrayEffect
    fromArrays fromAsyncIterable fromChannel fromChunk fromChunkPubSub fromChunkQueue fromChunks fromEffect
    fromEffectDrain fromEffectOption fromEffectRepeat fromEffectSchedule fromEventListener fromIterable
    fromIterableEffect fromIterableEffectRepeat fromIteratorSucceed fromPubSub fromPubSubTake fromPull fromQueue
    fromReadableStream fromReadableStreamByob fromSchedule fromSubscription fromTPubSub fromTQueue groupAdjacentBy
    groupBy groupByKey grouped groupedWithin haltAfter haltWhen haltWhenDeferred identity ignore ignoreCause
    interleave interleaveWith interruptAfter interruptWhen interruptWhenDeferred intersperse intersperseAffixes
    iterate let_ limitBytes make map mapAccum mapAccumArray mapAccumArrayEffect mapAccumEffect mapArray
    mapArrayEffect mapBoth mapChunks mapChunksEffect mapConcat mapConcatChunk mapConcatChunkEffect mapConcatEffect
    mapEffect mapError mapErrorCause mapInputContext merge mergeAll mergeEffect mergeEither mergeLeft mergeResult
    mergeRight mergeWith mergeWithTag mkArrayBuffer mkString mkUint8Array onDone onEnd onError onExit onFirst onStart
    orDie orDieWith orElse orElseEither orElseFail orElseIfEmpty orElseIfEmptyChunk orElseIfEmptyStream orElseSucceed
    paginate paginateChunk paginateChunkEffect paginateEffect partition partitionEffect partitionEither
    partitionQueue peel pipeThrough pipeThroughChannel pipeThroughChannelOrFail prepend provide provideContext
    provideLayer provideService provideServiceEffect provideServiceStream provideSomeContext provideSomeLayer race
    raceAll range rechunk refineOrDie refineOrDieWith repeatEffect repeatEffectChunk repeatEffectChunkOption
    repeatEffectOption repeatEffectWithSchedule repeatEither repeatElements repeatElementsWith repeatValue repeatWith
    result run runCollect runCount runDrain runFold runFoldEffect runFoldScoped runFoldScopedEffect
    runFoldWhile runFoldWhileEffect runFoldWhileScoped runFoldWhileScopedEffect runForEach runForEachArray
    runForEachChunk runForEachChunkScoped runForEachScoped runForEachWhile runForEachWhileScoped runHead
    runIntoPubSub runIntoPubSubScoped runIntoQueue runIntoQueueElementsScoped runIntoQueueScoped runLast runScoped
    runSum scan scanEffect scanReduce scanReduceEffect schedule scheduleWith scoped scopedWith service serviceOption
    share sliding slidingSize some someOrElse someOrFail split splitLines splitOnChunk succeed suspend switchMap sync
    take takeRight takeUntil takeUntilEffect takeWhile takeWhileEffect takeWhileFilter tap tapBoth tapCause tapDefect
    tapError tapErrorCause tapErrorTag tapSink throttle throttleEffect tick timeout timeoutFail timeoutFailCause
    timeoutOrElse timeoutTo toAsyncIterableEffect toChannel toPubSub toPubSubTake toPull toQueue toQueueOfElements
    toReadableStreamEffect transduce transformPull transformPullBracket unfold unfoldChunk unfoldChunkEffect
    unfoldEffect unwrap unwrapReason unwrapScoped unwrapScopedWith updateContext updateService when whenCase
    whenCaseEffect whenEffect withExecutionPlan withSpan zip zipAll zipAllLeft zipAllRight zipAllSortedByKey
    zipAllSortedByKeyLeft zipAllSortedByKeyRight zipAllSortedByKeyWith zipAllWith zipFlatten zipLatest zipLatestAll
    zipLatestWith zipLeft zipRight zipWith zipWithArray zipWithChunks zipWithIndex zipWithNext zipWithPrevious
    zipWithPreviousAndNext`,
  Deferred: `_await complete completeWith die dieSync done fail failCause failCauseSync failSync interrupt interruptWith into
    isDone make makeAs poll succeed sync`,
  Queue: `awaitShutdown await_ bounded clear collect dropping end fail failCause flush interrupt into isEmpty isFull
    isShutdown make offer offerAll peek poll shutdown size sliding take takeAll takeBetween takeN takeUpTo unbounded`,
  PubSub: `awaitShutdown bounded dropping end isEmpty isFull isShutdown make publish publishAll remaining shutdown size
    sliding subscribe take takeAll takeBetween takeUpTo unbounded`,
  Fiber: `_await awaitAll await_ children dump dumpAll fromEffect inheritAll interrupt interruptAll interruptAllAs
    interruptAs interruptAsFork interruptFork join joinAll mapFiber poll pretty scoped status`,
  Config: `Array Boolean ByteSize Date Duration Finite Int Literal Literals LogLevel NonEmptyString Number Port Record
    Redacted String URL all array boolean branded chunk date duration fail flatMap hashMap hashSet integer literal
    logLevel map mapAttempt mapEffect mapOrFail nested nonEmptyString number option orElse orElseIf port primitive
    redacted repeat schema secret string succeed suspend sync unwrap url validate withDefault withDescription zip
    zipWith`,
  Scope: "addFinalizer addFinalizerExit close extend fork make provide use",
  Clock: "clockWith sleep",
  Random: "choice nextBetween nextIntBetween nextRange randomWith shuffle withSeed",
  "Ref SynchronizedRef SubscriptionRef": `changes get getAndSet getAndUpdate getAndUpdateEffect getAndUpdateSome getAndUpdateSomeEffect make modify
    modifyEffect modifySome modifySomeEffect set setAndGet update updateAndGet updateAndGetEffect updateEffect
    updateSome updateSomeAndGet updateSomeAndGetEffect updateSomeEffect`,
};
