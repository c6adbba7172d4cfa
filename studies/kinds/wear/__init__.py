"""The wear of running faces, as the keys and results that tyres, rollers and wheels share."""
