pages: list = []
api_v1: list = []
