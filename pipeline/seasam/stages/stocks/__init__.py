"""Stock estimates."""
