# Times one job in its R peer. Usage: Rscript peers.R JOB REPEATS FOLDER
# Writes the job's table as FOLDER/table.csv, and the times and the answer as FOLDER/peer.json.

arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(qgraph))

items <- function() as.matrix(na.omit(psychTools::bfi[, 1:25]))
returns <- function() {
  data(stockdata, package = "huge", envir = environment())
  structure(diff(log(stockdata$data)), dimnames = list(NULL, stockdata$info[, 1]))
}
ebic <- function(correlations, table) EBICglasso(correlations, nrow(table), verbose = FALSE)

jobs <- list(
  ebic = list(table = items, fit = function(table) ebic(cor(table), table)),
  polychoric = list(table = items, fit = function(table) ebic(cor_auto(table, verbose = FALSE), table)),
  bootstrap = list(table = items, fit = function(table) {
    draws <- replicate(1000, ebic(cor(table[sample(nrow(table), replace = TRUE), ]), table))
    rowMeans(draws, dims = 2)
  }),
  stocks = list(table = returns, fit = function(table) {
    path <- huge::huge(table, method = "glasso", nlambda = 10, lambda.min.ratio = 0.1, verbose = FALSE)
    weights <- -cov2cor(as.matrix(path$icov[[10]]))
    weights - diag(diag(weights))
  })
)

job <- jobs[[arguments[1]]]
table <- job$table()
set.seed(1)
times <- numeric()
for (run in seq_len(as.integer(arguments[2]))) {
  began <- Sys.time()
  weights <- suppressMessages(suppressWarnings(job$fit(table)))
  times[run] <- 1000 * as.numeric(Sys.time() - began, units = "secs")
}
write.csv(table, file.path(arguments[3], "table.csv"), row.names = FALSE)
answer <- list(times = I(times), names = colnames(table), weights = unname(weights))
jsonlite::write_json(answer, file.path(arguments[3], "peer.json"), digits = NA)
