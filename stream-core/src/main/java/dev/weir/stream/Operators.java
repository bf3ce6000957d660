package dev.weir.stream;

/**
 * Every operator that leaves the materialized value alone. Each is written and documented once, in
 * the interface of its family. The build generates the overrides that narrow the return type for
 * each class of the DSL, from every default method that returns {@code Operators} or {@link
 * MatOperators} in a file named {@code *Operators.java}.
 */
interface Operators<Out, Mat>
    extends TransformOperators<Out, Mat>,
        SelectOperators<Out, Mat>,
        AggregateOperators<Out, Mat>,
        TimeOperators<Out, Mat>,
        RateOperators<Out, Mat>,
        AsyncOperators<Out, Mat>,
        ThreadOperators<Out, Mat>,
        CombineOperators<Out, Mat>,
        ZipOperators<Out, Mat>,
        BranchOperators<Out, Mat>,
        SubstreamOperators<Out, Mat>,
        RecoveryOperators<Out, Mat>,
        FallbackOperators<Out, Mat>,
        MonitorOperators<Out, Mat> {}
