# igraph's Walktrap on seeded random graphs: Rscript tests/reference/walktrap.R
library(igraph)
set.seed(1)
graph <- function(index) {
  nodes <- 6 + index %% 25
  block <- sample(1 + index %% 4, nodes, replace = TRUE)
  pairs <- t(combn(nodes, 2))
  inside <- block[pairs[, 1]] == block[pairs[, 2]]
  kept <- runif(nrow(pairs)) < ifelse(inside, runif(1, 0.15, 0.6), runif(1, 0.02, 0.2))
  edges <- pairs[kept, , drop = FALSE]
  weights <- round(runif(nrow(edges), 0.02, 0.5), 4)
  found <- cluster_walktrap(make_graph(t(edges), n = nodes, directed = FALSE), weights = weights, steps = 4)
  list(nodes = nodes, from = edges[, 1] - 1, to = edges[, 2] - 1, weights = weights,
       communities = as.integer(membership(found)))
}
jsonlite::write_json(list(igraph = as.character(packageVersion("igraph")), graphs = lapply(1:100, graph)),
                     "tests/reference/walktrap.json")
