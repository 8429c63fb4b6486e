          <Action label="Save Warp" call="save_warp" field="WarpPolynomial"
              files="Warp (*.vtt)">
            Saves the warp as a file that opens as a Fit.
          </Action>
