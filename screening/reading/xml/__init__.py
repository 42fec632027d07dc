"""The readers of XML formats: SIKB0101, and the BRO's GAR and SAD."""
