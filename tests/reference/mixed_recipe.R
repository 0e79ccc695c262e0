# The recipe of Haslbeck and Waldorp (2020) on glmnet: a lasso of each variable on the others, tuned by EBIC,
# with their threshold and the AND rule. `kinds` holds "gaussian", "poisson" or "multinomial" for each column.
mixed_recipe <- function(data, kinds, gamma = 0.25) {
  data[kinds == "gaussian"] <- lapply(data[kinds == "gaussian"], function(x) as.numeric(scale(x)))
  data[kinds == "multinomial"] <- lapply(data[kinds == "multinomial"], factor)
  n <- nrow(data)
  sizes <- matrix(0, ncol(data), ncol(data), dimnames = list(names(data), names(data)))
  for (node in seq_along(data)) {
    x <- model.matrix(~ ., data[-node])
    owner <- seq_along(data)[-node][attr(x, "assign")[-1]]
    fit <- glmnet::glmnet(x[, -1], data[[node]], family = kinds[node])
    # The variance of a Gaussian node is taken as 1, so its deviance serves as it is.
    best <- which.min(deviance(fit) + fit$df * (log(n) + 2 * gamma * log(length(owner))))
    slopes <- sapply(if (is.list(fit$beta)) fit$beta else list(fit$beta), function(own) own[, best])
    slopes <- apply(slopes, 2, function(own) own * (abs(own) >= sqrt(sum(own^2) * log(ncol(data)) / n)))
    sizes[node, unique(owner)] <- tapply(rowMeans(abs(slopes)), owner, mean)
  }
  (sizes + t(sizes)) / 2 * (sizes > 0 & t(sizes) > 0)
}
