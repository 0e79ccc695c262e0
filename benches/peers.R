# The benchmark's tables, and its peers in R, each at its own default tolerance.
# Rscript peers.R NAME FILE writes a table. Rscript peers.R JOB FILE REPEATS times a job on it, and prints JSON.

arguments <- commandArgs(trailingOnly = TRUE)

tables <- list(
  bfi = function() na.omit(psychTools::bfi[, 1:25]),
  epi = function() na.omit(psychTools::epi) - 1,
  stocks = function() {
    data(stockdata, package = "huge", envir = environment())
    structure(diff(log(stockdata$data)), dimnames = list(NULL, stockdata$info[, 1]))
  },
  hess = function() read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), "hess_breast_cancer.csv"))[1:26]
)

ebic <- function(table) qgraph::EBICglasso(cor(table), nrow(table), verbose = FALSE)

# Each job's package, and the work that is timed.
jobs <- list(
  ebic = list("qgraph", ebic),
  polychoric = list("qgraph", function(table) qgraph::cor_auto(table, verbose = FALSE)),
  bootstrap = list("qgraph", function(table) {
    rowMeans(replicate(1000, ebic(table[sample(nrow(table), replace = TRUE), ])), dims = 2)
  }),
  stocks = list("huge", function(table) {
    path <- huge::huge(table, method = "glasso", nlambda = 10, lambda.min.ratio = 0.1, verbose = FALSE)
    -cov2cor(as.matrix(path$icov[[10]]))
  }),
  jackknife = list("glasso", function(table, lambda = 0.5467337) {
    objective <- function(x) {
      s <- cov(x) * (nrow(x) - 1) / nrow(x)
      theta <- glasso::glasso(s, lambda, penalize.diagonal = FALSE)$wi
      determinant(theta)$modulus[1] - sum(s * theta) - lambda * (sum(abs(theta)) - sum(diag(theta)))
    }
    scores <- scale(table) * sqrt(nrow(table) / (nrow(table) - 1))
    objective(scores) - sapply(seq_len(nrow(table)), function(row) objective(scores[-row, ]))
  }),
  logistic = list("glmnet", function(table) {
    price <- log(nrow(table)) + 2 * 0.25 * log(ncol(table) - 1)
    beta <- sapply(seq_len(ncol(table)), function(k) {
      path <- glmnet::glmnet(table[, -k], table[, k], family = "binomial")
      append(path$beta[, which.min(deviance(path) + price * path$df)], 0, k - 1)
    })
    (beta + t(beta)) / 2 * (beta != 0 & t(beta) != 0)
  })
)

if (length(arguments) == 2) {
  write.csv(tables[[arguments[1]]](), arguments[2], row.names = FALSE)
  quit()
}
job <- jobs[[arguments[1]]]
invisible(suppressMessages(loadNamespace(job[[1]])))
table <- as.matrix(read.csv(arguments[2], check.names = FALSE))
storage.mode(table) <- "double"
set.seed(1)
times <- numeric()
for (run in seq_len(as.integer(arguments[3]))) {
  began <- Sys.time()
  answer <- suppressMessages(suppressWarnings(job[[2]](table)))
  times[run] <- 1000 * as.numeric(Sys.time() - began, units = "secs")
}
version <- sprintf("%s %s in R %s", job[[1]], packageVersion(job[[1]]), getRversion())
result <- list(times = I(times), answer = unname(unclass(answer)), version = version)
cat(jsonlite::toJSON(result, digits = NA, auto_unbox = TRUE))
