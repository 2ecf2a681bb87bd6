"""The cap and floor conditions of an interconnector licence. SC2.4 is Special Condition 2, paragraph 4."""
