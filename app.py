"""Retroforest. Run it with `streamlit run app.py`."""

import streamlit as st

from pages.ui import navigation, server

if __name__ == "__main__":  # once for each run of a page
    navigation.run()
else:  # once, when the server starts
    app = st.App(__file__, middleware=[server.MIDDLEWARE])
