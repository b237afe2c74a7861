r"""Base designs as readable text, each with its source or the seed that finds it again."""
