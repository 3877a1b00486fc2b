export * from "@topo/topo";
