"""A stepped shaft: its design, its proof and its life, its fits, sizes and cracks."""
