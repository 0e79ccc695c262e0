# Writes gaussian.json: what qgraph, glasso, huge, lavaan and base R give on the reference data.
# From the project's root: EDGEWISE_DATA=... Rscript tests/reference/gaussian.R
# A matrix is stored as its pairs (1,2), (1,3), ..., (2,3), ...

read <- function(name) read.csv(file.path(Sys.getenv("EDGEWISE_DATA"), name), check.names = FALSE)
pairs_of <- function(m) m[lower.tri(m)]
partial <- function(theta) pairs_of(-cov2cor((theta + t(theta)) / 2))
bfi <- read("bfi.csv")
items <- bfi[1:25]
hess <- read("hess_breast_cancer.csv")[1:26]
phq <- read("phq9_gad7.csv")

ebic <- function(data, method, gamma = 0.5) {
  correlations <- cor(data, method = method, use = "pairwise.complete.obs")
  n <- mean(pairs_of(crossprod(!is.na(data))))
  suppressMessages(suppressWarnings(qgraph::EBICglasso(correlations, n, gamma)))
}
networks <- list(
  bfi_pearson_listwise = ebic(na.omit(items), "pearson"),
  bfi_pearson_pairwise = ebic(items, "pearson"),
  bfi_spearman_pairwise = ebic(bfi, "spearman"),
  hess_pearson = ebic(hess, "pearson"),
  hess_bic = ebic(hess, "pearson", 0),
  phq_pearson = ebic(phq, "pearson"),
  phq_spearman = ebic(phq, "spearman")
)
centrality <- function(network) as.list(qgraph::centrality_auto(network)$node.centrality)

latent <- function(data, ordered) {
  pairs_of(suppressWarnings(lavaan::lavCor(data, ordered = ordered, missing = "pairwise")))
}
# lavaan's polyserial drops rows whose density is below 1.5e-8 in the column's own units, which
# in years loses the oldest respondents. A correlation has no units, and in millennia all count.
# In phq_serial the last item stays numeric, so that its pairs are polyserial.
polychoric <- list(
  bfi = latent(transform(bfi, age = age / 1000), setdiff(names(bfi), "age")),
  phq = latent(phq, names(phq)),
  phq_serial = latent(phq, names(phq)[-16])
)

lasso <- function(s, rho, ...) glasso::glasso(s, rho, thr = 1e-12, maxit = 1e5, ...)$wi
weights <- matrix(0.3, 26, 26)
weights[1, 2] <- weights[2, 1] <- 0
chosen <- lasso(cor(hess), 0.3, penalize.diagonal = FALSE)
n <- nrow(hess)
fixed <- list(
  covariance = partial(lasso(cov(hess) * (n - 1) / n, 0.3, penalize.diagonal = FALSE)),
  diagonal = partial(lasso(cor(hess), 0.3)),
  forced = partial(lasso(cor(hess), weights, zero = cbind(19, 23), penalize.diagonal = FALSE)),
  refit = partial(suppressWarnings(lasso(cor(hess), 0, zero = which(chosen == 0, arr.ind = TRUE)))),
  nonparanormal = partial(lasso(cor(huge::huge.npn(hess, verbose = FALSE)), 0.3, penalize.diagonal = FALSE))
)

# The jackknife by brute force, on data that are standardised once.
lambda <- 0.5467337
scores <- scale(hess) * sqrt(n / (n - 1))
jackknife <- function(diagonal) {
  fit <- function(x) {
    s <- cov(x) * (nrow(x) - 1) / nrow(x)
    theta <- lasso(s, lambda, penalize.diagonal = diagonal)
    size <- sum(abs(theta)) - if (diagonal) 0 else sum(diag(theta))
    list(edges = pairs_of(theta) != 0, value = determinant(theta)$modulus[1] - sum(s * theta) - lambda * size)
  }
  full <- fit(scores)
  without <- lapply(seq_len(n), function(row) fit(scores[-row, ]))
  changed <- rowSums(sapply(without, function(one) one$edges != full$edges)) > 0
  # The pairs that no deletion changes, then the others.
  list(changes = full$value - sapply(without, `[[`, "value"), pairs = c(sum(!changed), sum(changed)))
}
influence <- list(plain = jackknife(FALSE), diagonal = jackknife(TRUE))

components <- prcomp(hess, scale. = TRUE)
pca <- list(
  explained = components$sdev[1:2]^2 / 26,
  x = abs(cor(hess, components$x)[, 1]),
  y = abs(cor(hess, components$x)[, 2])
)

set.seed(1)
p <- c(round(runif(30)^4, 3), 0.02, 0.02, 0, 1)
adjusted <- sapply(c("none", "BH", "BY", "holm", "bonferroni"), function(m) p.adjust(p, m), simplify = FALSE)

packages <- c("qgraph", "glasso", "huge", "lavaan")
result <- list(
  versions = sapply(packages, function(name) as.character(packageVersion(name)), simplify = FALSE),
  networks = lapply(networks, function(network) round(pairs_of(network), 7)),
  centrality = lapply(networks[c("bfi_pearson_listwise", "phq_spearman")], centrality),
  polychoric = lapply(polychoric, round, 7),
  fixed = lapply(fixed, round, 8),
  influence = influence,
  pca = pca,
  adjusted = adjusted
)
writeLines(jsonlite::toJSON(result, digits = 14, auto_unbox = TRUE), "tests/reference/gaussian.json")
