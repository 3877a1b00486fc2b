import fc from "fast-check";

// Fixed, so that a run can be repeated; TOPO_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.TOPO_SEED ?? 2007) });
