"""Retroforest. Run it with `streamlit run app.py`."""

import streamlit as st

from pages.ui import deep_links, navigation

if __name__ == "__main__":  # once for each run of a page
    navigation.run()
else:  # once, when the server starts
    app = st.App(__file__, middleware=[deep_links.MIDDLEWARE])
