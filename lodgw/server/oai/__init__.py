"""OAI-PMH 2.0: checking requests, resumption tokens, the six verbs and their XML."""
