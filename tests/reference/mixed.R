# Writes mixed.json: lasso regressions of each kind by glmnet, and the F1 of the usual recipe on simulated graphs.
# From the project's root, after `cargo build`: Rscript tests/reference/mixed.R
source("tests/reference/mixed_recipe.R")
set.seed(1)
n <- 160
shared <- rnorm(n)
latent <- sapply(1:10, function(node) rnorm(n) + shared * c(1, 1, 0.8, 0.7, 1, 0.6, 0, 0, 0.3, 0)[node])
observe <- list(
  function(x) round(x, 3),
  function(x) as.numeric(x > 0.3),
  function(x) findInterval(x, c(-1, 0, 0.8)) + 1,
  function(x) rnbinom(n, size = 1.5, mu = exp(0.6 * x)),
  function(x) c(2, 3, 1, 4)[findInterval(x, c(-0.8, 0, 0.8)) + 1]
)
columns <- sapply(1:10, function(node) observe[[(node - 1) %% 5 + 1]](latent[, node]))
weights <- round(runif(n, 0.4, 2), 2)

# Proximal gradient steps on the cumulative logit, which glmnet lacks.
cumulative <- function(x, y, w, lambda) {
  cuts <- qlogis(cumsum(table(y))[-max(y)] / n)
  beta <- numeric(ncol(x))
  for (step in 1:6000) {
    upper <- plogis(c(cuts, Inf)[y] - x %*% beta)
    lower <- plogis(c(-Inf, cuts)[y] - x %*% beta)
    rise <- w * upper * (1 - upper) / (upper - lower)
    fall <- w * lower * (1 - lower) / (upper - lower)
    cuts <- cuts + 0.5 * sapply(seq_along(cuts), function(j) sum(rise[y == j]) - sum(fall[y == j + 1]))
    moved <- beta - 0.5 * drop(crossprod(x, rise - fall))
    beta <- sign(moved) * pmax(abs(moved) - 0.5 * lambda, 0)
  }
  beta
}

glmnet::glmnet.control(epsnr = 1e-14, mxitnr = 500)
fits <- list()
for (weighted in c(FALSE, TRUE)) for (node in 1:5) {
  w <- if (weighted) weights / sum(weights) else rep(1 / n, n)
  unit <- function(x) (x - sum(w * x)) / sqrt(sum(w * (x - sum(w * x))^2))
  encode <- function(at) {
    x <- columns[, at]
    unit(switch((at - 1) %% 5 + 1, x, x, qnorm((rank(x) - 0.5) / n), log1p(x)))
  }
  others <- setdiff(c(1:4, 6:9), node)
  x <- sapply(others, encode)
  y <- columns[, node]
  lambda <- if (node == 5) 0.09 else 0.05
  lasso <- function(y, family, ...) {
    glmnet::glmnet(x, y, family = family, weights = n * w, lambda = lambda, standardize = FALSE, thresh = 1e-16, ...)$beta
  }
  mean <- sum(w * y)
  slopes <- switch(node,
    lasso(unit(y), "gaussian"),
    lasso(y, "binomial"),
    cumulative(x, y, w, lambda),
    lasso(y, MASS::negative.binomial(mean^2 / (sum(w * (y - mean)^2) / (1 - 1 / n) - mean))),
    t(sapply(lasso(factor(y), "multinomial", type.multinomial = "grouped"), as.numeric))
  )
  fits <- c(fits, list(list(nodes = c(node, others) - 1, weighted = weighted, lambda = lambda, slopes = as.numeric(slopes))))
}

recovery <- list()
for (design in list(c("chain", 10, 200), c("random", 15, 300), c("random", 15, 1000), c("hub", 12, 300))) {
  scores <- sapply(1:20, function(seed) {
    truth <- tempfile()
    flags <- paste(c("--graph", "--nodes", "--rows", "--seed", "--truth"), c(design, seed, truth))
    data <- read.csv(text = system2("target/debug/edgewise", c("simulate --data mixed", flags), stdout = TRUE))
    kinds <- rep_len(c("gaussian", "multinomial", "gaussian", "poisson", "multinomial"), ncol(data))
    found <- mixed_recipe(data, kinds) > 0
    true <- as.matrix(read.csv(truth)[1:2])
    2 * sum(found[true]) / (sum(found) / 2 + nrow(true))
  })
  recovery <- c(recovery, list(list(graph = design[1], nodes = as.numeric(design[2]), rows = as.numeric(design[3]), f1 = mean(scores))))
}
source <- paste("glmnet", packageVersion("glmnet"))
all <- list(source = source, columns = t(columns), weights = weights, fits = fits, recovery = recovery)
writeLines(jsonlite::toJSON(all, auto_unbox = TRUE, digits = 9), "tests/reference/mixed.json")
