package dev.weir.stream;

/** Adds the operators that can change the materialized value, which a substream does not have. */
interface MatOperators<Out, Mat>
    extends Operators<Out, Mat>,
        CombineMatOperators<Out, Mat>,
        BranchMatOperators<Out, Mat>,
        SubstreamMatOperators<Out, Mat>,
        MonitorMatOperators<Out, Mat> {}
