"""Scripts, which a data structure is given request by request."""
